// `--all` reports every maximal repeat as it is. A run of n like pieces has n of them, with n²/2 occurrences
// of n/3 pieces each on average, so the report on a large table could never be written.
#pragma once

#include <span>
#include <vector>

#include "index/clones/repeats/match_text.hpp"
#include "index/clones/repeats/search.hpp"
#include "index/pbwt/repeats.hpp"

namespace clonewheel::clones {

/// A candidate for each repeat that is long enough. Throws LimitExceeded, naming the place to blame, if their
/// occurrences have too many tokens in all.
[[nodiscard]] std::vector<Candidate> all_repeats(const Search& search, const MatchText& text,
                                                 std::span<const pbwt::Repeat> repeats);

}  // namespace clonewheel::clones
