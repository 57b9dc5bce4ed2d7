// Few of the pairs of functions that share a seed have enough tokens in matching runs to be a near miss.
// Telling that takes far less than an alignment: it needs only the part of the table through which enough
// matches could still pass, and can stop once there is none. docs/algorithms.md has the bounds.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "corpus/token.hpp"

namespace clonewheel::clones {

/// For each token, a small hash of the shapes of the three tokens that end with it. It is 0 for the first two
/// tokens, and two more zeros follow the last. So token i starts the trigram at i + 2.
using Trigrams = std::vector<std::uint16_t>;

[[nodiscard]] Trigrams trigrams_of(std::span<const Token> tokens);

/// Holds one fragment against many others. Two tokens count as a match if they start the same trigram, or end
/// the same one, as all do that stand in a matching run of four.
class RunFilter {
public:
    explicit RunFilter(const Trigrams& left);

    /// Whether the left fragment and `right` have a common subsequence of `length` such matches.
    [[nodiscard]] bool reaches(const Trigrams& right, std::size_t length);
    /// False only if the two cannot be this similar.
    [[nodiscard]] bool may_reach(const Trigrams& right, double similarity);

private:
    std::size_t columns_;
    std::size_t words_;
    /// By trigram: the words of the left tokens that end it, and then of those that start it.
    std::vector<std::uint64_t> masks_;
    std::vector<std::uint64_t> row_;  ///< of the table: a 0 where it grows along the left fragment
};

}  // namespace clonewheel::clones
