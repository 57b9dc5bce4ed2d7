// A library that was copied into a project brings its own licence file, which marks it as vendored. But a
// project's own packages often have a copy of its licence too, so the copyright owners are compared.
#pragma once

#include <set>
#include <string>
#include <string_view>

namespace clonewheel::files {

class Licence {
public:
    /// Adds what one of a folder's licence files says.
    void add(std::string_view file_name, std::string_view text);

    [[nodiscard]] bool empty() const { return openings_.empty(); }
    /// Whether this is the licence of a project, which is in a folder of that name, or has the same owner.
    [[nodiscard]] bool belongs_to(const Licence& project, std::string_view name) const;

private:
    std::set<std::string> owner_words_;  ///< from the copyright lines, in lower case
    std::set<std::string> openings_;     ///< the first words of each text
    /// The same for a plain LICENSE alone. Beside one, a LICENSE-GPL may be there for a library.
    std::set<std::string> main_openings_;
};

}  // namespace clonewheel::files
