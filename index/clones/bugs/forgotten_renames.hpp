// A copy that changes a name, or a word in its names, in all places but one is likely to have a bug there.
// Both
// `--bugs` and `--near-miss` report such places. They differ in the copies that they look at, and judge
// alike.
#pragma once

#include <vector>

#include "index/clones/bugs/region_code.hpp"
#include "index/clones/bugs/suspect.hpp"
#include "index/clones/bugs/whole_copies.hpp"

namespace clonewheel::clones {

/// Those in copies whose original is in the same region. A place may come several times.
[[nodiscard]] std::vector<Suspect> forgotten_renames(const RegionCode& code);

/// Those in whole copies. A place may come several times.
[[nodiscard]] std::vector<Suspect> forgotten_renames(const Search& search, std::vector<WholeCopy> copies);

/// Those in any of the near misses, ascending, one for each place.
[[nodiscard]] std::vector<ForgottenRename> forgotten_renames(const Search& search,
                                                             const SimilarCode& near_misses);

}  // namespace clonewheel::clones
