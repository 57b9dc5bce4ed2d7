// Many projects already tell GitHub's Linguist in `.gitattributes` which files are generated or vendored.
// Reading those lines spares them from saying it again.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "corpus/role.hpp"
#include "parsers/files/patterns/rules.hpp"

namespace clonewheel::files {

/// The `linguist-generated` and `linguist-vendored` of one `.gitattributes`.
class LinguistAttributes {
public:
    explicit LinguistAttributes(std::string_view text);

    /// Overwrites what the file says of a path, which is relative to its folder: that it has a role, that it
    /// does not, or that this is left open again.
    void apply(std::string_view path, ByRole<std::optional<bool>>& verdicts) const;

private:
    struct Line {
        Rules pattern;
        Role role;
        std::optional<bool> verdict;
    };

    std::vector<Line> lines_;
};

}  // namespace clonewheel::files
