#pragma once

#include "cli/arguments/command.hpp"

namespace clonewheel::cli {

[[nodiscard]] Command pack_command();
[[nodiscard]] Command unpack_command();
[[nodiscard]] Command info_command();
[[nodiscard]] Command verify_command();

}  // namespace clonewheel::cli
