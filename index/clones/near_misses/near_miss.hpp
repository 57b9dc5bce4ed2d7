// An edit breaks a copy into repeats that may each be too short to report. So short repeats serve as seeds
// that suggest pairs of fragments to align, and the similar pairs are grouped into candidates.
#pragma once

#include <span>
#include <vector>

#include "index/clones/near_misses/similar_functions.hpp"
#include "index/clones/near_misses/thresholds.hpp"
#include "index/clones/repeats/match_text.hpp"
#include "index/clones/repeats/search.hpp"
#include "index/pbwt/repeats.hpp"

namespace clonewheel::clones {

/// Candidates that are each a fragment and later ones that are similar to it.
[[nodiscard]] std::vector<Candidate> near_misses(const Search& search, SimilarCode similar);

/// The pairs of functions, and of chains, that the `seeds` lead to.
[[nodiscard]] SimilarCode similar_code(const Search& search, const MatchText& text,
                                       std::span<const pbwt::Repeat> seeds);

}  // namespace clonewheel::clones
