#pragma once

#include <span>
#include <string>
#include <string_view>

namespace clonewheel::reports {

struct Escape {
    std::string_view from;
    std::string_view to;
};

/// `text` with each `from` replaced, in one pass.
[[nodiscard]] std::string escaped(std::string_view text, std::span<const Escape> escapes);

/// Code with all that printable() escapes escaped, but for tabs and line ends.
[[nodiscard]] std::string printable_code(std::string_view code);

}  // namespace clonewheel::reports
