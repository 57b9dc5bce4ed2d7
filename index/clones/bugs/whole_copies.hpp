// A function that was copied and renamed may lie anywhere, also in another file. There the copies are found
// first, and then the names that they kept, as CP-Miner does (Li, Lu, Myagmar and Zhou).
#pragma once

#include <vector>

#include "index/clones/bugs/leftovers.hpp"
#include "index/clones/near_misses/similar_functions.hpp"

namespace clonewheel::clones {

/// A copy that keeps a name of its original, though it replaces that name in most places.
struct WholeCopy {
    Fragment original;
    Fragment copy;
    std::vector<TokenPair> matches;  ///< in shape; tokens of the two files
    std::vector<TokenPair> kept;
};

/// Among functions whose tokens have the same shapes, which takes far less time than finding near misses.
[[nodiscard]] std::vector<WholeCopy> whole_copies(const Search& search);
[[nodiscard]] std::vector<WholeCopy> whole_copies(const Search& search, const SimilarCode& near_misses);

/// Visits the leftovers of a copy for which another whole name is expected.
void visit_leftovers(const WholeCopy& whole, const RegionCode& original, const RegionCode& copy,
                     const LeftoverVisitor& visit);

}  // namespace clonewheel::clones
