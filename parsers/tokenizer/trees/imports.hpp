// Imports and lists of exported names look alike in every file, and nobody would merge them, so they are left
// out. Most grammars have a kind of node for them; the forms here must be recognized from their lexemes.
#pragma once

#include <span>

#include "parsers/tokenizer/lexemes/draft.hpp"
#include "parsers/tokenizer/lexemes/rules.hpp"

namespace clonewheel::parsers {

/// An import with an error in it may have swallowed the code that follows, unless it is this short.
inline constexpr std::size_t kMaxLooseImport = 32;

/// Whether a statement is like `require "a"` or `const {b, c} = require("a").d;`.
[[nodiscard]] bool is_import_call(const Draft& draft, std::span<const Lexeme> statement, const Rules& rules);

/// Whether a statement is like `export {a} from "b";`.
[[nodiscard]] bool ends_in_from_clause(const Draft& draft, std::span<const Lexeme> statement);

/// Whether a statement is like `export {a, b as c};` or `__all__ = ["a", "b"]`.
[[nodiscard]] bool is_export_list(const Draft& draft, std::span<const Lexeme> statement, const Rules& rules);

/// Marks as optional C++'s `using namespace a;`, `using a::b;`, `import a;` and `module a;`.
void mark_import_statements(Draft& draft, const Rules& rules);

}  // namespace clonewheel::parsers
