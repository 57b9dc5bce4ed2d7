// The inputs of a command: its operands, and the paths in any `--file-list`.
#pragma once

#include <string>
#include <vector>

#include "cli/arguments/command.hpp"

namespace clonewheel::cli {

[[nodiscard]] Flag file_list_flag();

/// Empty only if there is neither an operand nor a list. Throws IoError, and UsageError for a list without
/// paths.
[[nodiscard]] std::vector<std::string> input_paths(const Arguments& arguments);

}  // namespace clonewheel::cli
