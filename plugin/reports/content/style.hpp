// The text report and the output of `show` should use the same colours, and none unless the options ask for
// them. Both take their terminal escape codes from here.
#pragma once

#include <fmt/format.h>

#include <string>
#include <string_view>

#include "plugin/reports/content/report.hpp"

namespace clonewheel::reports {

enum class Style { Bold = 1, Faint = 2, Alarm = 31, Added = 32, Notice = 33, Place = 36 };

/// `text` as it is, unless the options ask for colour.
[[nodiscard]] inline std::string styled(const Options& options, Style style, std::string_view text) {
    return options.color ? fmt::format("\x1b[{}m{}\x1b[0m", static_cast<int>(style), text)
                         : std::string(text);
}

}  // namespace clonewheel::reports
