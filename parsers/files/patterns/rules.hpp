// Ignore files, `.gitattributes` and the user's globs all use git's patterns, with their rules for anchoring,
// negation and folders. One implementation serves them all, so that they agree.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "parsers/files/patterns/glob.hpp"

namespace clonewheel::files {

/// A list of patterns in the syntax of gitignore(5).
class Rules {
public:
    explicit Rules(bool ignore_case = false) : ignore_case_(ignore_case) {}

    void add(std::string_view pattern);
    /// Adds the lines of a `.gitignore`.
    void add_lines(std::string_view text);

    [[nodiscard]] bool empty() const { return rules_.empty(); }

    /// Whether the last rule that matches `path` itself leaves it out; nothing if no rule matches.
    /// `path` is relative to the folder that the rules belong to.
    [[nodiscard]] std::optional<bool> verdict(std::string_view path, bool is_folder) const;
    /// Whether the rules leave out the file at `path`, or a folder on the way to it.
    [[nodiscard]] bool leave_out_file(std::string_view path) const;

private:
    struct Rule {
        Glob glob;
        bool negated;
        bool folders_only;
        bool anchored;  ///< matched with the whole path, not with its last name
    };

    std::vector<Rule> rules_;
    bool ignore_case_;
};

}  // namespace clonewheel::files
