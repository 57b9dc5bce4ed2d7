// Two copies may stand at different depths, and one may be indented with tabs and the other with spaces.
// Lines that go from one to the other must follow suit, and in Python their meaning depends on it.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "plugin/engine/workspace/indexed_text.hpp"

namespace clonewheel::engine {

/// Moves lines from one text to another, given a line of each that correspond.
class Reindenter {
public:
    Reindenter(const IndexedText& from, std::uint32_t from_line, const IndexedText& to,
               std::uint32_t to_line);

    /// Changes the indentation of each line that starts in `text`. The first does if it `starts_line`.
    [[nodiscard]] std::string operator()(std::string_view text, bool starts_line) const;

private:
    /// How one side is indented. Widths are in columns.
    struct Style {
        Style(const IndexedText& text, std::uint32_t line);

        int depth = 0;  ///< of the line
        int step = 0;   ///< from one level to the next; 0 if nothing is indented
        bool has_tabs = false;

        friend bool operator==(const Style&, const Style&) = default;
    };

    [[nodiscard]] std::string converted(std::string_view indentation) const;

    Style from_;
    Style to_;
};

}  // namespace clonewheel::engine
