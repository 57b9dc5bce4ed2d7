// These commands run the parameterized Burrows-Wheeler transform and its inverse on short strings, so that a
// reader can check the index's algorithm against the paper's examples.
#pragma once

#include "cli/arguments/command.hpp"

namespace clonewheel::cli {

[[nodiscard]] Command pbwt_encode_command();
[[nodiscard]] Command pbwt_invert_command();

}  // namespace clonewheel::cli
