// Markdown, notebooks and Astro set their code off by whole lines. Finding those takes no grammar, and the
// text around the code, which is prose, then costs next to nothing.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "parsers/tokenizer/regions/segment.hpp"

namespace clonewheel::parsers {

/// The fenced code of Markdown, in the language of its label. Comments are segments of HTML, since they may
/// hold markers.
[[nodiscard]] std::vector<Segment> fenced_code(std::string_view text);

/// The line that leads a cell in a notebook's text. No other line there starts with `%%`.
[[nodiscard]] std::string cell_heading(std::uint32_t cell, const Language& language);
[[nodiscard]] std::vector<Segment> cells_in(std::string_view text);

/// What stands between two lines of `---` at the top.
struct FrontMatter {
    ByteRange code;
    std::uint32_t end = 0;  ///< past the second of those lines
};
[[nodiscard]] std::optional<FrontMatter> front_matter_of(std::string_view text);

}  // namespace clonewheel::parsers
