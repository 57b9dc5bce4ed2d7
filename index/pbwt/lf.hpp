// For a plain BWT, the LF-mapping is a counting sort. For a pBWT it is not, because a parameter in front of a
// suffix changes that suffix's encoding, so LF has to be recovered in rounds (see docs/algorithms.md).
#pragma once

#include <span>
#include <stop_token>

#include "index/pbwt/types.hpp"

namespace clonewheel::pbwt {

/// The fields of a row that the inversion reads together, side by side so that they cost one cache miss.
struct LfRow {
    Code code;
    Row lf;
    std::uint32_t scratch;
};

/// Recovers the LF-mapping from a pBWT in infinity order, whose last uses may be kNone or wrapped ranks.
/// O(n log n) time, O(n) space. The result is a permutation, or else this throws CorruptData. That alone
/// does not prove `bwt` sound: see invert().
[[nodiscard]] Array<LfRow> recover_lf(std::span<const Code> bwt, const std::stop_token& stop = {});

}  // namespace clonewheel::pbwt
