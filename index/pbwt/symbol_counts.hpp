// Construction and inversion both start as a counting sort does, with a bucket of rows for each first symbol,
// and in round k both need the codes of rank k. Counting the codes once provides both.
#pragma once

#include <algorithm>
#include <span>
#include <stop_token>

#include "index/pbwt/loops.hpp"
#include "index/pbwt/types.hpp"

namespace clonewheel::pbwt {

/// What counting the codes tells: where each first symbol's rows start, and where each rank stands.
/// The codes may be in row order or in text order.
class SymbolCounts {
public:
    /// Throws CorruptData on a rank that no text of this length has, or unless there is one terminator.
    SymbolCounts(std::span<const Code> codes, const std::stop_token& stop);

    /// One more than the largest static symbol.
    [[nodiscard]] std::uint32_t statics() const { return statics_; }
    [[nodiscard]] std::uint32_t largest_rank() const {
        return static_cast<std::uint32_t>(rank_ends_.size() - 1);
    }

    /// The first row that starts with each static symbol, and last, the first that starts with a parameter.
    [[nodiscard]] const Array<Row>& buckets() const { return buckets_; }

    /// The indexes of the codes with this rank, in ascending order.
    [[nodiscard]] std::span<const std::uint32_t> with_rank(std::uint32_t rank) const;

    /// A small number for a code, to index tables with. In round `round`, each fixed code (a static symbol,
    /// or a rank up to `round`) has its own, and all other codes share kOpen.
    [[nodiscard]] std::uint32_t kind(Code code, std::uint32_t round) const {
        const std::uint32_t fixed = code + pick(is_static(code), 1, statics_ - kParameter);
        return pick(code > kParameter + round, kOpen, fixed);
    }
    [[nodiscard]] std::size_t kinds(std::uint32_t round) const {
        return std::size_t{statics()} + std::min(round, largest_rank()) + 1;
    }
    static constexpr std::uint32_t kOpen = 0;

private:
    void list_ranks(std::span<const Code> codes, const std::stop_token& stop);

    std::uint32_t statics_ = 0;
    Array<Row> buckets_;
    Array<std::uint32_t> by_rank_;
    Array<std::uint32_t> rank_ends_;  ///< where each rank's part of by_rank_ ends
};

}  // namespace clonewheel::pbwt
