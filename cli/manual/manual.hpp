// The manual page is made from the same descriptions as `--help`, so that it cannot fall behind the flags.
#pragma once

#include <span>
#include <string>

#include "cli/arguments/command.hpp"

namespace clonewheel::cli {

/// clonewheel(1), in roff.
[[nodiscard]] std::string manual_page(std::span<const Command> commands);

}  // namespace clonewheel::cli
