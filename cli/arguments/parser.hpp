// CLI11 is slow to compile, so the rest of the program reaches it only through this interface. Parsing prints
// nothing and runs nothing; it returns what was asked for.
#pragma once

#include <span>
#include <string>

#include "cli/arguments/command.hpp"

namespace clonewheel::cli {

/// What a command line asks for: to run a command, or else to print some text.
struct Request {
    const Command* command = nullptr;
    Arguments arguments;
    std::string text;  ///< help, or the version
};

/// `words` is the command line without the program's name. Throws UsageError.
[[nodiscard]] Request parse(std::span<const Command> commands, std::span<const std::string> words);

}  // namespace clonewheel::cli
