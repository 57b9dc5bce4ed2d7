// The globs of `--exclude`, `--include` and `--treat-as` are lines of a `.gitignore`, with `{a,b}` added.
// People count paths from different places, so a glob with a slash in it may start where the reported path
// starts, at the folder that is scanned, at the folder of the settings file, or at the root of the file
// system.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "parsers/files/patterns/rules.hpp"

namespace clonewheel::files {

class PathPatterns {
public:
    /// `project` is as in Options.
    PathPatterns(std::span<const std::string> globs, std::string project);

    /// The same globs for what lies in or below the argument `root`, whose paths start with `prefix`.
    void set_root(const std::string& root, std::string_view prefix);

    /// For what a walk finds, having passed the folders on the way.
    [[nodiscard]] bool match(std::string_view path, bool is_folder) const;
    /// For any file, whether or not a root is set.
    [[nodiscard]] bool match_file_or_its_folders(std::string_view path) const;

private:
    [[nodiscard]] std::optional<std::string> within_project(const std::string& path) const;
    void choose_absolute_globs(const std::string& root);

    Rules rules_;
    std::vector<std::string> rooted_globs_;  ///< those that start with a slash
    Rules absolute_rules_;                   ///< those of them that are meant as absolute paths
    std::string project_;
    std::optional<std::size_t> prefix_size_;  ///< set with the root
    std::string real_root_;
    bool whole_path_counts_ = true;
    std::optional<std::string> root_within_project_;
};

}  // namespace clonewheel::files
