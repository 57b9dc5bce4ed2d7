// Finding an edit and writing it as a patch both come down to comparing two sequences, of lines or of tokens.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "index/clones/near_misses/compare.hpp"

namespace clonewheel::clones {

/// Where two sequences of hashes differ, in order. An insertion or deletion that could stand in several
/// places stands in the last. Sequences that are too long to compare differ in one piece.
[[nodiscard]] std::vector<Gap> diff(std::span<const std::uint64_t> left,
                                    std::span<const std::uint64_t> right);

}  // namespace clonewheel::clones
