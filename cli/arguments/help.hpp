// The help is made from the commands' own descriptions, so that it cannot fall behind the flags. Its parts
// are declared here because the manual page uses the same wording.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "cli/arguments/command.hpp"

namespace clonewheel::cli {

inline constexpr std::string_view kPurpose = "finds code that was copied and renamed";
inline constexpr std::string_view kExitStatuses = "0 done, 1 a gate failed, 2 an error";

/// "clonewheel pack PATH... -o FILE [FLAGS]"
[[nodiscard]] std::string usage(const Command& command);
/// "-o, --output FILE", or "PATH..."
[[nodiscard]] std::string label(const Flag& flag);
/// The flag's help, with its choices and its alias.
[[nodiscard]] std::string description(const Flag& flag);

/// The text of `--help`.
[[nodiscard]] std::string help(const Command& command);
[[nodiscard]] std::string help(std::span<const Command> commands);

}  // namespace clonewheel::cli
