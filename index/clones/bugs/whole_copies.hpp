// A function that was copied and renamed may lie anywhere, also in another file. There the copies are found
// first, and then the names that they kept, as CP-Miner does (Li, Lu, Myagmar and Zhou).
#pragma once

#include <span>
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

/// A hash of the shapes of a fragment's tokens, in which all names are one.
[[nodiscard]] std::uint64_t hash_of_shapes(const Search& search, const Fragment& fragment);

struct HashedFunction {
    std::uint64_t tokens = 0;  ///< their hash_of_shapes()
    Fragment place;

    friend auto operator<=>(const HashedFunction&, const HashedFunction&) = default;
};

/// The functions in `stretches` that are of a size to be compared. Ascending, so those with the same tokens
/// stand together.
[[nodiscard]] std::vector<HashedFunction> functions_in(const Search& search,
                                                       std::span<const Fragment> stretches);

/// Among functions whose tokens have the same shapes, which takes far less time than finding near misses.
[[nodiscard]] std::vector<WholeCopy> whole_copies(const Search& search,
                                                  std::span<const HashedFunction> functions);
[[nodiscard]] std::vector<WholeCopy> whole_copies(const Search& search, const SimilarCode& near_misses);

/// Visits the leftovers of a copy for which another whole name is expected.
void visit_leftovers(const WholeCopy& whole, const RegionCode& original, const RegionCode& copy,
                     const LeftoverVisitor& visit);

}  // namespace clonewheel::clones
