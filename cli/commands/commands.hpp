#pragma once

#include <vector>

#include "cli/arguments/command.hpp"

namespace clonewheel::cli {

/// Every command, in the order of the help.
[[nodiscard]] std::vector<Command> commands();

}  // namespace clonewheel::cli
