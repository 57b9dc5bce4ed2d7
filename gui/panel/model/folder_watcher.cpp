#include "gui/panel/model/folder_watcher.hpp"

#include <sys/inotify.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <set>

namespace clonewheel::gui {
namespace {

namespace fs = std::filesystem;

/// Milliseconds from the first change to the signal, so that a checkout or a formatter causes few scans.
constexpr int kBurstTime = 200;
constexpr std::uint32_t kWatchedEvents = IN_CLOSE_WRITE | IN_CREATE | IN_DELETE | IN_MOVE | IN_ONLYDIR;

/// Those that hold code or lead to some, their subfolders, where the next file may appear, and those of the
/// settings and the baseline.
std::set<fs::path> folders_to_watch(const std::vector<std::string>& paths, const Results& scan) {
    std::set<fs::path> with_code;
    std::set<fs::path> folders{scan.folder, fs::path(scan.settings.baseline).parent_path()};
    std::error_code gone;
    for (const std::string& path : paths) {
        const fs::path root = (fs::absolute(path, gone) / "").lexically_normal().parent_path();
        if (!fs::is_directory(root, gone)) {
            folders.insert(root.parent_path());
            continue;
        }
        with_code.insert(root);
        for (const auto& [place, file] : scan.project->files_by_place) {
            fs::path folder = fs::path(place).parent_path();
            while (lies_in(folder, root) && with_code.insert(folder).second) folder = folder.parent_path();
        }
    }
    for (const fs::path& folder : with_code) {
        for (fs::directory_iterator entry(folder, gone), end; entry != end; entry.increment(gone)) {
            if (entry->is_directory(gone) && !entry->path().filename().native().starts_with('.'))
                folders.insert(entry->path());
        }
    }
    folders.merge(with_code);
    folders.erase("");
    return folders;
}

}  // namespace

FolderWatcher::FolderWatcher(QObject* owner)
    : QObject(owner),
      inotify_(::inotify_init1(IN_NONBLOCK | IN_CLOEXEC)),
      notifier_(inotify_.get(), QSocketNotifier::Read) {
    delay_.setSingleShot(true);
    delay_.setInterval(kBurstTime);
    connect(&delay_, &QTimer::timeout, this, &FolderWatcher::changed);
    connect(&notifier_, &QSocketNotifier::activated, this, &FolderWatcher::take_events);
}

void FolderWatcher::take_events() {
    std::array<char, 1 << 16> events{};
    if (::read(inotify_.get(), events.data(), events.size()) > 0 && !delay_.isActive()) delay_.start();
}

void FolderWatcher::watch(std::vector<std::string> paths, SharedResults scan) {
    struct Outcome {
        bool has_grown = false;
        bool is_complete = true;
    };
    auto work = [this, paths = std::move(paths), scan = std::move(scan)](Job&) {
        Outcome outcome;
        std::vector<int> watches;
        for (const fs::path& folder : folders_to_watch(paths, *scan)) {
            const int watch = ::inotify_add_watch(inotify_.get(), folder.c_str(), kWatchedEvents);
            if (watch >= 0) watches.push_back(watch);
            if (watch >= 0 && !std::ranges::binary_search(watches_, watch)) outcome.has_grown = true;
            if (watch < 0 && (errno == ENOSPC || errno == EBADF)) outcome.is_complete = false;
        }
        std::ranges::sort(watches);
        for (const int watch : std::exchange(watches_, watches)) {
            if (!std::ranges::binary_search(watches, watch)) ::inotify_rm_watch(inotify_.get(), watch);
        }
        return outcome;
    };
    worker_.queue(std::move(work), [this](Outcome outcome) {
        // A file there may have changed after the scan had read it, and before it was watched.
        if (outcome.has_grown) Q_EMIT changed();
        if (!outcome.is_complete && !std::exchange(has_complained_, true)) Q_EMIT incomplete();
    });
}

}  // namespace clonewheel::gui
