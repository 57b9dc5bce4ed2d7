// Length is a poor measure of a match, since any two lists of fields match without being copies. So a
// fragment is measured by its *substance*: the number of its tokens that would not match by chance.
#pragma once

#include <cstdint>
#include <span>

#include "corpus/token_stream.hpp"
#include "index/clones/candidates/thresholds.hpp"

namespace clonewheel::clones {

/// The tables that overlap `range`.
[[nodiscard]] std::span<const Table> tables_in(const TokenStream& code, TokenRange range);

/// How many tokens of `range` lie in no table. An upper bound of substance_of(), and cheaper.
[[nodiscard]] std::uint32_t tokens_outside_tables(const TokenStream& code, TokenRange range);

/// How many tokens of `range` lie in no table, and do not go on with a pattern that it has shown before.
[[nodiscard]] std::uint32_t substance_of(const TokenStream& code, TokenRange range);

/// How many tokens of `range` do not go on with a text that it has shown before, names and values included.
[[nodiscard]] std::uint32_t variety_of_text(const TokenStream& code, TokenRange range);

}  // namespace clonewheel::clones
