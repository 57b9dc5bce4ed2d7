// Copies are looked for in several ways: by shape, as equal text, as equal tables and as near misses. This
// runs those that the options ask for, and sorts the suffixes once for all that need them.
#pragma once

#include <span>
#include <vector>

#include "index/clones/repeats/search.hpp"
#include "index/clones/repeats/suffix_index.hpp"

namespace clonewheel::clones {

struct Found {
    std::vector<Candidate> candidates;
    std::vector<ForgottenRename> forgotten_renames;  ///< in near misses; ascending
};

/// The candidates whose repeats lie in `stretches`, and the copied tables. `index`, if given, is of those
/// stretches, and saves sorting them.
[[nodiscard]] Found find_candidates(const Search& search, std::span<const Occurrence> stretches,
                                    const SuffixIndex* index = nullptr);

}  // namespace clonewheel::clones
