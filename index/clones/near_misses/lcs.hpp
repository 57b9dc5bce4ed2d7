// The search for near misses aligns very many pairs of fragments, so longest common subsequences must be
// fast. They are computed 64 cells of the table at a time, by the method of Allison and Dix in Hyyrö's form.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "index/clones/near_misses/compare.hpp"

namespace clonewheel::clones {

/// Keeps its memory between calls. That grows with the largest symbol, so keep symbols dense.
class Lcs {
public:
    using Sequence = std::span<const std::uint32_t>;

    /// The places of one longest common subsequence, ascending, with long runs and few gaps.
    /// Needs a bit for each pair of symbols between the common prefix and the common suffix.
    [[nodiscard]] std::vector<TokenPair> pairs(Sequence left, Sequence right);

private:
    void fill(Sequence left, Sequence right);
    void trace(Sequence left, Sequence right, std::uint32_t offset, std::vector<TokenPair>& reversed) const;
    [[nodiscard]] std::uint32_t value(std::size_t row, std::size_t columns) const;

    std::size_t words_ = 0;
    std::vector<std::uint32_t> mask_of_;  ///< by symbol; mask 0 is empty
    std::vector<std::uint64_t> masks_;    ///< where each symbol stands in `left`
    std::vector<std::uint64_t> rows_;     ///< per prefix of `right`, a 0 where the table grows along `left`
};

}  // namespace clonewheel::clones
