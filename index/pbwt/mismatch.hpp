// Substrings of a prev-encoded text cannot be compared with memcmp, because a distance that reaches back past
// a substring's start counts as a first use. Searching and finding common prefixes share this comparison.
#pragma once

#include "index/pbwt/types.hpp"

namespace clonewheel::pbwt {

/// The length of the longest p-match of the substrings at `a` and `b` of prev-encoded texts, up to `limit`.
/// Reads no further than that. Uses vector instructions if this processor has them.
[[nodiscard]] std::uint32_t match_length(const Symbol* a, const Symbol* b, std::uint32_t limit);

}  // namespace clonewheel::pbwt
