// Archives let a code base be searched without its sources; these commands make, restore, describe and check
// them. Each has a source file of its own, and they share this header because each exports only one function.
#pragma once

#include "cli/arguments/command.hpp"

namespace clonewheel::cli {

[[nodiscard]] Command pack_command();
[[nodiscard]] Command unpack_command();
[[nodiscard]] Command info_command();
[[nodiscard]] Command verify_command();

}  // namespace clonewheel::cli
