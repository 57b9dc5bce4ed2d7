// A report gives paths as they were typed. Code hosts and baselines need paths that do not depend on where a
// scan was run, and those start at the top of the repository.
#pragma once

#include <filesystem>
#include <map>
#include <string>

#include "parsers/git/work_trees.hpp"
#include "plugin/engine/workspace/workspace.hpp"

namespace clonewheel::engine {

/// Use it on one thread at a time.
class RepositoryPaths {
public:
    explicit RepositoryPaths(const Workspace& workspace, const std::stop_token& stop = {});

    /// From the top of the working folder's repository if the file lies in that, so that a submodule's files
    /// start with its folder; else from the top of the file's own. A file in no repository keeps its path,
    /// but an absolute one is made relative if it is below the working folder.
    [[nodiscard]] std::string of(FileId file);

private:
    /// Empty if the folder is in no repository.
    const std::filesystem::path& way_to(const std::filesystem::path& folder);

    const Workspace& workspace_;
    git::WorkTrees trees_;
    std::filesystem::path working_folder_;
    std::filesystem::path working_top_;
    std::map<std::string, std::filesystem::path> ways_;  ///< by folder
};

}  // namespace clonewheel::engine
