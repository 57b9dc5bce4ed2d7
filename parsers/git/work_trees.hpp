// One scan may cross several repositories: submodules, a folder of checkouts, or one that only `GIT_DIR`
// names. This tells which one a file is in.
#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <stop_token>

#include "parsers/git/repository.hpp"

namespace clonewheel::git {

/// Use it on one thread at a time.
class WorkTrees {
public:
    /// Takes note of the working folder and the environment as they are now.
    explicit WorkTrees(std::stop_token stop);

    /// Whether a folder is the top of a working tree.
    [[nodiscard]] bool is_top(const std::filesystem::path& folder) const;
    /// The top of the working tree that a canonical path lies in, and is not itself; empty if there is none.
    [[nodiscard]] std::filesystem::path top_above(const std::filesystem::path& path) const;

    /// The same, but for the top of a working tree it gives that top.
    [[nodiscard]] std::filesystem::path top_of(const std::filesystem::path& path) const {
        return is_top(path) ? path : top_above(path);
    }

    /// Starts no program yet. Each repository is opened once, so that git is asked nothing twice.
    [[nodiscard]] std::shared_ptr<Repository> open(const std::filesystem::path& top) const;

private:
    [[nodiscard]] bool is_named_by_environment(const std::filesystem::path& folder) const;

    std::stop_token stop_;
    std::filesystem::path top_of_environment_;
    mutable std::map<std::filesystem::path, std::shared_ptr<Repository>> opened_;
};

}  // namespace clonewheel::git
