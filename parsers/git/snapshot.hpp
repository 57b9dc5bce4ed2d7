// A scan of a revision or of what is staged checks nothing out. It needs the list of files all the same, and
// git lists a submodule only as the id of a commit, so those are opened and listed here too.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "parsers/git/work_trees.hpp"

namespace clonewheel::git {

/// The regular files of a commit or of the index. Each goes by the canonical path that a checkout would give
/// it.
struct Snapshot {
    struct File {
        Blob blob;
        bool is_executable = false;
    };

    std::filesystem::path top;
    std::optional<ObjectId> commit;  ///< nothing for the index
    std::map<std::string, File> files;
    std::set<std::string> tops;                ///< its own, and those of its submodules
    std::set<std::string> missing_submodules;  ///< not checked out, or without the recorded commit
};

/// Of the working tree with this top. Throws IoError, and UsageError if there is no such revision.
[[nodiscard]] Snapshot snapshot_of_revision(const WorkTrees& trees, const std::filesystem::path& top,
                                            const std::string& revision);
/// Throws IoError, and UsageError if the index holds a merge conflict.
[[nodiscard]] Snapshot snapshot_of_index(const WorkTrees& trees, const std::filesystem::path& top);

}  // namespace clonewheel::git
