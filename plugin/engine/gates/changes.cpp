#include "plugin/engine/gates/changes.hpp"

#include <algorithm>
#include <limits>
#include <map>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/hash.hpp"
#include "parsers/files/text/decode.hpp"
#include "parsers/git/line_diff.hpp"
#include "plugin/engine/sources/history.hpp"

namespace clonewheel::engine {
namespace {

namespace fs = std::filesystem;

/// Ends the last line, so that appending to a file does not count as a change of that line.
std::string with_last_line_ended(std::string text) {
    if (!text.empty() && !text.ends_with('\n')) text += '\n';
    return text;
}

/// The canonical path of each file; empty for one that is only there to be compared with, or is not on disk.
std::vector<fs::path> scanned_paths(const Workspace& workspace) {
    std::vector<fs::path> paths;
    for (const SourceFile& file : workspace.corpus().files) {
        const std::string path = workspace.path_on_disk(static_cast<FileId>(paths.size()));
        paths.push_back(path.empty() || file.purpose != Purpose::Scanned ? fs::path() : real_path(path));
    }
    return paths;
}

/// Asks git only about files that hold a clone, and about each once.
class Changes {
public:
    Changes(const Workspace& workspace, const Settings& settings, const Job& job)
        : workspace_(workspace),
          settings_(settings),
          job_(job),
          paths_(scanned_paths(workspace)),
          history_({.name = settings.changed_since}, paths_, settings.files, job.stop_token()) {
        // A wrong revision is an error also when there is no clone to ask about.
        for (const fs::path& path : paths_) {
            const fs::path top = history_.work_trees().top_above(path);
            if (top.empty()) continue;
            history_.open(top);
            return;
        }
        throw UsageError("no scanned file is in a git repository");
    }

    bool touch(const clones::Occurrence& occurrence) {
        const auto [entry, is_first] = lines_.try_emplace(occurrence.file);
        if (is_first) entry->second = lines_of(occurrence.file);
        const Extent extent = clones::extent_of(workspace_.corpus(), occurrence);
        const auto next = std::ranges::lower_bound(entry->second, extent.start.line, {}, &git::Lines::last);
        return next != entry->second.end() && next->first <= extent.end.line;
    }

private:
    std::vector<git::Lines> lines_of(FileId file) {
        const fs::path& path = paths_[static_cast<std::size_t>(file)];
        if (path.empty()) return {};
        const std::optional<Blob> blob = history_.earlier(path);
        if (!blob) return {{1, std::numeric_limits<std::uint32_t>::max()}};
        // Decoded text is compared, since git would count the lines of UTF-16 or CR files otherwise.
        std::string before = files::decode(blob->bytes(), settings_.files.encoding);
        if (hash_bytes(before) == workspace_.corpus()[file].document->key.text_hash) return {};
        return git::changed_lines(with_last_line_ended(std::move(before)),
                                  with_last_line_ended(workspace_.text(file)), job_.stop_token());
    }

    const Workspace& workspace_;
    const Settings& settings_;
    const Job& job_;
    std::vector<fs::path> paths_;  ///< by FileId
    History history_;
    std::map<FileId, std::vector<git::Lines>> lines_;
};

}  // namespace

void keep_changed(const Workspace& workspace, std::vector<clones::CloneClass>& classes,
                  const Settings& settings, Job& job) try {
    job.begin("Reading changes", classes.size());
    Changes changes(workspace, settings, job);
    std::erase_if(classes, [&](const clones::CloneClass& clone) {
        job.advance();
        return std::ranges::none_of(clone.occurrences,
                                    [&](const auto& occurrence) { return changes.touch(occurrence); });
    });
} catch (const UsageError& error) {
    throw UsageError(std::string("--changed-since: ") + error.what());
} catch (const IoError& error) {
    throw IoError(std::string("--changed-since: ") + error.what());
}

}  // namespace clonewheel::engine
