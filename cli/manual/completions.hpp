// Scripts that complete commands, flags, the values of flags with choices, and file names.
#pragma once

#include <span>
#include <string>

#include "cli/arguments/command.hpp"

namespace clonewheel::cli {

[[nodiscard]] std::string bash_completions(std::span<const Command> commands);
[[nodiscard]] std::string zsh_completions(std::span<const Command> commands);
[[nodiscard]] std::string fish_completions(std::span<const Command> commands);

}  // namespace clonewheel::cli
