// People expect a scan to pass over what git ignores, also where there is no repository or no git. So the
// rules are applied here, folder by folder as the walk goes down, and git is asked only for its settings and
// tracked files.
#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include "parsers/files/patterns/rules.hpp"
#include "parsers/git/work_trees.hpp"

namespace clonewheel::files {

/// What git ignores within one folder. Cheap to copy. One that is made by default ignores nothing.
class IgnoreScope {
public:
    /// For a folder that the user named. The rules above it count, up to the top of its repository or, if
    /// it is in none, up to the working folder; unless they ignore this very folder, which is wanted.
    [[nodiscard]] static IgnoreScope of_root(const std::filesystem::path& folder,
                                             const git::WorkTrees& trees);

    /// For this folder's subfolder `name`, which is at `path`. A repository there starts afresh.
    [[nodiscard]] IgnoreScope below(std::string_view name, const std::filesystem::path& path) const;

    /// As in git, no rule applies to what is tracked.
    [[nodiscard]] bool ignores(std::string_view name, bool is_folder) const;

private:
    /// One `.gitignore`, and those that it overrides.
    struct Level {
        Rules rules;
        std::size_t prefix_size;
        std::shared_ptr<const Level> outer;
    };

    [[nodiscard]] static IgnoreScope of_top(const std::filesystem::path& folder, const git::WorkTrees& trees);
    [[nodiscard]] bool rules_out(std::string_view name, bool is_folder) const;
    void add_rules_in(const std::filesystem::path& file);
    void add_gitignore_in(const std::filesystem::path& folder);

    const git::WorkTrees* trees_ = nullptr;  ///< null if nothing is ignored
    bool ignores_case_ = false;
    bool within_ignored_ = false;  ///< only what is tracked is left
    std::string prefix_;           ///< the way from the top to this folder, with a slash after each name
    std::shared_ptr<const Level> innermost_;
    std::shared_ptr<git::Repository> repository_;
};

}  // namespace clonewheel::files
