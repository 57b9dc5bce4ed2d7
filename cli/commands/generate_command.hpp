// The program writes its own manual page and shell completions, so that the installed ones always
// match its flags.
#pragma once

#include "cli/arguments/command.hpp"

namespace clonewheel::cli {

/// Prints the manual page or a shell's completions, which the build installs.
[[nodiscard]] Command generate_command();

}  // namespace clonewheel::cli
