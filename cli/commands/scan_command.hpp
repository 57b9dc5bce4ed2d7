// The commands that look for clones are kept together, because they share the code that loads inputs and
// checks and writes reports.
#pragma once

#include "cli/arguments/command.hpp"

namespace clonewheel::cli {

[[nodiscard]] Command scan_command();
[[nodiscard]] Command show_command();
[[nodiscard]] Command find_command();

}  // namespace clonewheel::cli
