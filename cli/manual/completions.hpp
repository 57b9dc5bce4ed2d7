// Bash, zsh and fish each need a script of their own to complete commands, flags, choices and file names. The
// scripts are made from the commands' descriptions, so that a new flag needs no edit to them.
#pragma once

#include <span>
#include <string>

#include "cli/arguments/command.hpp"

namespace clonewheel::cli {

[[nodiscard]] std::string bash_completions(std::span<const Command> commands);
[[nodiscard]] std::string zsh_completions(std::span<const Command> commands);
[[nodiscard]] std::string fish_completions(std::span<const Command> commands);

}  // namespace clonewheel::cli
