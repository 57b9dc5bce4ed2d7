// Whether a candidate is selected depends only on those that it overlaps, directly or through others. So each
// such cluster is selected by itself: on a core of its own, and after an edit only if the edit touched it.
#pragma once

#include <vector>

#include "index/clones/repeats/search.hpp"

namespace clonewheel::clones {

/// The candidates, in the smallest sets of which no two share a token. The largest come first.
[[nodiscard]] std::vector<std::vector<Candidate>> clusters_of(std::vector<Candidate> candidates);

}  // namespace clonewheel::clones
