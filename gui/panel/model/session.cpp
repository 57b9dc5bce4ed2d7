#include "gui/panel/model/session.hpp"

#include "gui/panel/model/display_text.hpp"
#include "gui/panel/model/folder_watcher.hpp"
#include "gui/panel/model/preferences.hpp"
#include "gui/panel/model/scanner.hpp"

namespace clonewheel::gui {
namespace {

/// A refresh shows its progress after so many milliseconds. Any sooner, and the bar would flash at each edit.
constexpr int kQuietTime = 700;

}  // namespace

Session::Session(QObject* parent) : QObject(parent), watcher_(new FolderWatcher(this)) {
    connect(&scanning_, &BackgroundWorker::busy_changed, this, &Session::end_scan);
    for (const BackgroundWorker* worker : {&scanning_, &searching_, &writing_}) {
        connect(worker, &BackgroundWorker::busy_changed, this, &Session::busy_changed);
        connect(worker, &BackgroundWorker::progressed, this, &Session::progressed);
        if (worker != &scanning_) connect(worker, &BackgroundWorker::failed, this, &Session::failed);
    }
    connect(&scanning_, &BackgroundWorker::failed, this, [this](const QString& message) {
        const Failure last = std::exchange(failure_, {message, is_refresh_});
        if (!is_refresh_ || message != last.message) Q_EMIT failed(message);
    });
    patience_.setSingleShot(true);
    connect(&patience_, &QTimer::timeout, this, [this] {
        is_quiet_ = false;
        Q_EMIT busy_changed();
    });
    connect(watcher_, &FolderWatcher::changed, this, &Session::refresh);
    connect(watcher_, &FolderWatcher::incomplete, this, [this] {
        Q_EMIT informed("The system's limit on watched folders is reached. Rescan after you change a file.");
    });
}

void Session::open(const std::vector<std::string>& paths) {
    if (paths.empty()) return;
    if (paths == fulfilled_.request.paths) {
        latest_.request = fulfilled_.request;
        latest_.scanner = fulfilled_.scanner;
    } else {
        latest_.request = Preferences().last_visit(paths).request;
        latest_.scanner = share_and_free_in_background(std::make_unique<Scanner>());
    }
    start_scan();
}

void Session::rescan() {
    start_scan();
}

void Session::refresh() {
    needs_refresh_ = scanning_.busy();
    if (scan_ && !scanning_.busy()) start_scan(scan_);
}

void Session::set_buffer(const std::string& path, std::optional<std::string> text) {
    if (text) {
        latest_.buffers[path] = std::make_shared<const std::string>(std::move(*text));
    } else if (latest_.buffers.erase(path) == 0) {
        return;
    }
    refresh();
}

void Session::set_options(const clones::Options& options) {
    latest_.request.options = differences(options, scan_ ? scan_->own_options : clones::Options());
    start_scan();
}

void Session::set_baseline(std::string file) {
    latest_.request.baseline = std::move(file);
    start_scan();
}

void Session::compare_with(EarlierState earlier) {
    latest_.request.earlier = std::move(earlier);
    start_scan();
}

void Session::start_scan(const SharedResults& last) {
    if (paths().empty()) return;
    needs_refresh_ = false;
    is_quiet_ = is_refresh_ = last != nullptr;
    is_quiet_ ? patience_.start(kQuietTime) : patience_.stop();
    scanning_.start([task = latest_,
                     last](Job& job) { return task.scanner->scan(task.request, task.buffers, last, job); },
                    [this, task = latest_](SharedResults results) { take_scan(task, std::move(results)); });
    Q_EMIT busy_changed();
}

void Session::take_scan(const Task& task, SharedResults results) {
    const bool is_other = task.scanner != fulfilled_.scanner;
    if (is_other && scan_) Q_EMIT leaving();
    fulfilled_ = task;
    const SharedResults last = std::exchange(scan_, std::move(results));
    watcher_->watch(paths(), scan_);
    // A refresh of the old request says nothing about a new one that failed.
    if (!failure_.message.isEmpty() && (failure_.of_refresh || !is_refresh_)) {
        failure_ = {};
        Q_EMIT recovered();
    }
    if (scan_ == last) return Q_EMIT unchanged();
    if (!is_refresh_) {
        searching_.cancel();
        search_.reset();
    }
    if (is_other) Q_EMIT opened();
    Q_EMIT scanned();
    if (!search_) Q_EMIT shown_changed();
    if (scan_->notes.empty() || (!is_other && scan_->notes == last->notes)) return;
    QStringList notes;
    for (const std::string& note : scan_->notes) notes.append(readable(note));
    Q_EMIT informed(notes.join('\n'));
}

void Session::end_scan() {
    if (scanning_.busy() || !scan_) return;
    patience_.stop();
    latest_ = {fulfilled_.request, latest_.buffers, fulfilled_.scanner};  // in case it failed
    if (needs_refresh_) refresh();
}

void Session::find(const SharedResults& in, const clones::Occurrence& snippet) {
    search(in,
           [snippet](const engine::Workspace& workspace, Job& job) { return workspace.find(snippet, job); });
}

void Session::find(std::string snippet, std::string language) {
    if (!scan_) return Q_EMIT informed("There is nothing to search until a scan has finished.");
    search(scan_, [snippet = std::move(snippet), language = std::move(language)](
                      const engine::Workspace& workspace, Job& job) {
        return workspace.find(snippet, language, job);
    });
}

void Session::search(SharedResults in,
                     std::function<clones::Findings(const engine::Workspace&, Job&)> query) {
    searching_.start(
        [in = std::move(in), query = std::move(query)](Job& job) {
            return share_and_free_in_background(std::make_unique<Results>(
                Results{in->project, in->settings, query(in->workspace(), job), true}));
        },
        [this](SharedResults found) {
            if (found->findings.classes.empty()) return Q_EMIT informed("No copy of that code was found.");
            search_ = std::move(found);
            Q_EMIT shown_changed();
        });
}

void Session::end_search() {
    if (std::exchange(search_, nullptr)) Q_EMIT shown_changed();
}

void Session::write(std::function<QString(Job&)> writer) {
    writing_.start(std::move(writer), [this](const QString& message) { Q_EMIT informed(message); });
}

void Session::export_report(std::string_view format, std::string file, SharedResults results,
                            std::optional<Listed> only) {
    if (!results) results = shown();
    write([results = std::move(results), only = std::move(only), format = std::string(format),
           file = std::move(file)](Job& job) { return write_report(*results, only, format, file, job); });
}

void Session::save_archive(std::string file, bool structure_only) {
    write([scan = scan_, paths = request().paths, structure_only, file = std::move(file)](Job& job) {
        return write_archive(*scan, paths, structure_only, file, job);
    });
}

void Session::save_baseline(std::string file) {
    write(
        [scan = scan_, file = std::move(file)](Job& job) { return write_whole_baseline(*scan, file, job); });
}

void Session::cancel() {
    needs_refresh_ = false;
    for (BackgroundWorker* worker : {&scanning_, &searching_, &writing_}) worker->cancel();
}

}  // namespace clonewheel::gui
