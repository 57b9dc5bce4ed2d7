// Scans need the parameterized suffix array (pSA), and archives need the pBWT. Sorting suffixes by comparison
// is slow on text with long copies, so both are built by the O(n log n) rounds of rounds.hpp.
#pragma once

#include <span>
#include <stop_token>

#include "index/pbwt/types.hpp"

namespace clonewheel::pbwt {

/// Throws LimitExceeded past kMaxLength, and UsageError unless `text` ends in its only terminator.
/// sort_suffixes() and transform() check this first.
void require_text(std::span<const Symbol> text);

/// The pSA of a prev-encoded text, in infinity order. O(n log n) time, O(n) space.
[[nodiscard]] Array<TextPos> sort_suffixes(std::span<const Symbol> text, const std::stop_token& stop = {});

/// The pBWT of a prev-encoded text, with kNone for last uses.
[[nodiscard]] Array<Code> transform(std::span<const Symbol> text, const std::stop_token& stop = {});

}  // namespace clonewheel::pbwt
