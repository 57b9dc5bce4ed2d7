// What a word means in PowerShell depends on its place: `-eq` is an operator in an expression and a parameter
// after a command. The grammar for tree-sitter misreads much ordinary code, so PowerShell has this reader,
// which follows only the statements and brackets, and never meets a syntax error.
#pragma once

#include <string_view>

#include "parsers/tokenizer/lexemes/draft.hpp"
#include "parsers/tokenizer/lexemes/rules.hpp"

namespace clonewheel::parsers {

/// The lexemes of a script, and its units: statements, and the entries of hash tables.
[[nodiscard]] Draft read_powershell(std::string_view text, const Rules& rules);

}  // namespace clonewheel::parsers
