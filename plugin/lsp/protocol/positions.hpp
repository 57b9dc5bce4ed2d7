// Text is kept as UTF-8, findings count code points, and the client counts in the unit that it has agreed
// to. All conversions between the three are here. A line ends with LF, CRLF or a lone CR.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

#include "plugin/lsp/protocol/types.hpp"

namespace clonewheel::lsp {

/// Replaces a range of `text`. A position past the end of its line or of the text stands for that end.
void apply(std::string& text, const TextEdit& edit, Encoding encoding);

/// The first line end in `text`; LF if it has none.
[[nodiscard]] std::string_view line_end_of(std::string_view text);

/// Gives the positions in a text without keeping it: only lines that are not ASCII need to be looked at.
class PositionTable {
public:
    PositionTable(std::string_view text, Encoding encoding);

    /// Both count from 0. A byte order mark is not among the `code_points`, though the client counts it.
    /// A line past the last gives the end of the text.
    [[nodiscard]] Position at(std::uint32_t line, std::uint32_t code_points) const;

private:
    Encoding encoding_;
    std::map<std::uint32_t, std::string> wide_lines_;
    Position end_;
};

}  // namespace clonewheel::lsp
