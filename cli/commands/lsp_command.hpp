// An editor starts the language server as a command, and its flags let one user see more or less than the
// project's settings say.
#pragma once

#include "cli/arguments/command.hpp"

namespace clonewheel::cli {

[[nodiscard]] Command lsp_command();

}  // namespace clonewheel::cli
