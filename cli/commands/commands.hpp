// The parser, the help, the manual page and the completions must all know the same commands, so there is one
// list of them.
#pragma once

#include <vector>

#include "cli/arguments/command.hpp"

namespace clonewheel::cli {

/// Every command, in the order of the help.
[[nodiscard]] std::vector<Command> commands();

}  // namespace clonewheel::cli
