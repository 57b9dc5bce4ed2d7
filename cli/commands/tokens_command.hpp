#pragma once

#include "cli/arguments/command.hpp"

namespace clonewheel::cli {

[[nodiscard]] Command tokens_command();
[[nodiscard]] Command languages_command();
/// The other end of the PMD CPD language module.
[[nodiscard]] Command cpd_lexer_command();

}  // namespace clonewheel::cli
