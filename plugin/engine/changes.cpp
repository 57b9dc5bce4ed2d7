#include "plugin/engine/changes.hpp"

#include <algorithm>
#include <limits>
#include <map>

#include "base/error.hpp"
#include "base/hash.hpp"
#include "parsers/sources/decode.hpp"
#include "plugin/engine/changes_git.hpp"

namespace clonewheel::engine {
namespace {

namespace fs = std::filesystem;

/// So that adding to a file does not change its last line.
std::string with_last_line_ended(std::string text) {
    if (!text.empty() && !text.ends_with('\n')) text += '\n';
    return text;
}

/// Asks git only about files that hold a clone, and about each once.
class Changes {
public:
    Changes(const Workspace& workspace, const Settings& settings)
        : workspace_(workspace), settings_(settings) {
        // A wrong revision is an error also when there is no clone to ask about.
        for (std::size_t file = 0; file < workspace.corpus().files.size() && revisions_.empty(); ++file) {
            const fs::path top = git::top_above(real_path(static_cast<FileId>(file)));
            if (!top.empty()) revision_at(top);
        }
        if (revisions_.empty()) throw UsageError("--changed-since: no scanned file is in a git repository");
    }

    bool touch(const clones::Occurrence& occurrence) {
        const auto [entry, is_first] = lines_.try_emplace(occurrence.file);
        if (is_first) entry->second = lines_of(occurrence.file);
        const Extent extent = clones::extent_of(workspace_.corpus(), occurrence);
        const auto next = std::ranges::lower_bound(entry->second, extent.start.line, {}, &git::Lines::last);
        return next != entry->second.end() && next->first <= extent.end.line;
    }

private:
    /// Empty for a file that is only there to be compared with, or is not on disk.
    [[nodiscard]] fs::path real_path(FileId file) const {
        const std::string path = workspace_.path_on_disk(file);
        if (path.empty() || workspace_.corpus()[file].purpose != Purpose::Scanned) return {};
        return fs::weakly_canonical(path);
    }

    git::Revision& revision_at(const fs::path& top) {
        return revisions_.try_emplace(top, top, settings_.changed_since).first->second;
    }

    std::vector<git::Lines> lines_of(FileId file) {
        const fs::path path = real_path(file);
        if (path.empty()) return {};
        const fs::path top = git::top_above(path);
        const auto before =
            top.empty() ? std::nullopt : revision_at(top).bytes_of(path.lexically_relative(top));
        if (!before) return {{1, std::numeric_limits<std::uint32_t>::max()}};
        if (hash_bytes(*before) == workspace_.corpus()[file].content_hash) return {};
        // Decoded text is compared, since git would count the lines of UTF-16 or CR files otherwise.
        return git::changed_lines(with_last_line_ended(sources::decode(*before, settings_.sources.encoding)),
                                  with_last_line_ended(workspace_.text(file)));
    }

    const Workspace& workspace_;
    const Settings& settings_;
    std::map<fs::path, git::Revision> revisions_;  ///< by the top of their working tree
    std::map<FileId, std::vector<git::Lines>> lines_;
};

}  // namespace

void keep_changed(const Workspace& workspace, std::vector<clones::CloneClass>& classes,
                  const Settings& settings, Job& job) {
    job.begin("Reading changes", classes.size());
    Changes changes(workspace, settings);
    std::erase_if(classes, [&](const clones::CloneClass& clone) {
        job.advance();
        return std::ranges::none_of(clone.occurrences,
                                    [&](const auto& occurrence) { return changes.touch(occurrence); });
    });
}

}  // namespace clonewheel::engine
