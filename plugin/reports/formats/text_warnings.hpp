// Bugs and forgotten renames lead the text report, and `show` prints them too. Both write them with these
// functions, so that they look the same.
#pragma once

#include <span>

#include "plugin/reports/content/report.hpp"
#include "plugin/reports/content/warnings.hpp"
#include "plugin/reports/output/output.hpp"

namespace clonewheel::reports {

/// Each bug with its original. Under Options::in_detail both are quoted whole, and the patch follows.
void write_bugs(const Report& report, std::span<const Warning> bugs, Output& out);

/// Each forgotten rename of a near miss, with its line.
void write_renames(const Report& report, std::span<const Warning> renames, Output& out);

/// "min_x should probably be min_y", in colour if the options ask for it.
[[nodiscard]] std::string styled_claim(const Options& options, const clones::Bug& bug);

}  // namespace clonewheel::reports
