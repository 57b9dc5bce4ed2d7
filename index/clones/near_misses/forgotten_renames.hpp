// A copy in which a name was changed everywhere but in one place is likely to have a bug there. This finds
// such places in near misses, as CP-Miner does (Li, Lu, Myagmar and Zhou).
#pragma once

#include <vector>

#include "index/clones/near_misses/similar_functions.hpp"

namespace clonewheel::clones {

/// The forgotten renames in any of the pairs, ascending, one for each place.
[[nodiscard]] std::vector<ForgottenRename> forgotten_renames(const Search& search,
                                                             const SimilarCode& similar);

}  // namespace clonewheel::clones
