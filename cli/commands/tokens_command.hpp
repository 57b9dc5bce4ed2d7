// Clones are matched on tokens, so a surprising result is explained by how the files were read. These
// commands show the tokens and the known languages, and supply tokens to PMD CPD.
#pragma once

#include "cli/arguments/command.hpp"

namespace clonewheel::cli {

[[nodiscard]] Command tokens_command();
[[nodiscard]] Command languages_command();
/// Serves tokens to the PMD CPD language module, which starts this command.
[[nodiscard]] Command cpd_lexer_command();

}  // namespace clonewheel::cli
