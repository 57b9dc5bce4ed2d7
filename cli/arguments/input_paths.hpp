// A project may have more paths than fit on a command line, so they can also come from a `--file-list`.
// Commands get their inputs here, so that all treat operands and lists alike.
#pragma once

#include <string>
#include <vector>

#include "cli/arguments/command.hpp"

namespace clonewheel::cli {

[[nodiscard]] Flag file_list_flag();

/// Empty only if there is neither an operand nor a list.
/// Throws IoError, and UsageError for a list without paths.
[[nodiscard]] std::vector<std::string> input_paths(const Arguments& arguments);

/// The same, or else the working folder.
[[nodiscard]] std::vector<std::string> paths_to_scan(const Arguments& arguments);
/// What stands on the command line of a command that scans: `first`, then the paths.
[[nodiscard]] std::vector<Flag> with_inputs(std::vector<Flag> first);

}  // namespace clonewheel::cli
