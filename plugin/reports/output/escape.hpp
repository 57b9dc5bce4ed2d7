// Scanned code and file names may hold characters that a report's format or a terminal would act on. Each
// format has its own table of escapes, and these functions do the replacing for all.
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
