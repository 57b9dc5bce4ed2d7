// `--all` reports every maximal repeat unfiltered, so it needs a limit of its own. A run of n like statements
// has n repeats with n²/2 occurrences in all, and the report on a large table could never be written.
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
