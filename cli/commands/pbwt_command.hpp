#pragma once

#include "cli/arguments/command.hpp"

namespace clonewheel::cli {

[[nodiscard]] Command pbwt_encode_command();
[[nodiscard]] Command pbwt_invert_command();

}  // namespace clonewheel::cli
