// Most pairs of functions that share a seed have too short a common subsequence to be a near miss. Telling
// that takes far less than an alignment: it needs only the part of the table through which a long enough
// subsequence could still pass, and can stop once there is none. docs/algorithms.md has the bounds.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace clonewheel::clones {

/// Holds one sequence against many others.
class LcsFilter {
public:
    using Sequence = std::span<const std::uint8_t>;

    explicit LcsFilter(Sequence left);

    /// Whether the left sequence and `right` have a common subsequence of `length` symbols.
    [[nodiscard]] bool reaches(Sequence right, std::size_t length);

private:
    std::size_t columns_;
    std::size_t words_;
    std::vector<std::uint64_t> masks_;  ///< by symbol and word: where it stands in the left sequence
    std::vector<std::uint64_t> row_;    ///< of the table: a 0 where it grows along the left sequence
};

}  // namespace clonewheel::clones
