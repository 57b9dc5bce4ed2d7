// SQL is read without a grammar, so its units must be found from its keywords and brackets. That has to work
// for T-SQL, which needs no semicolons, and for the blocks of PL/SQL, PL/pgSQL and MySQL.
#pragma once

#include <string_view>

#include "parsers/tokenizer/lexemes/draft.hpp"
#include "parsers/tokenizer/lexemes/rules.hpp"

namespace clonewheel::parsers {

/// The lexemes of a script, and its units: statements, subqueries, clauses, and the rows after `VALUES`.
[[nodiscard]] Draft read_sql(std::string_view text, const Rules& rules);

}  // namespace clonewheel::parsers
