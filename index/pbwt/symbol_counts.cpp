#include "index/pbwt/symbol_counts.hpp"

#include <algorithm>
#include <array>
#include <numeric>

namespace clonewheel::pbwt {

SymbolCounts::SymbolCounts(std::span<const Code> codes, const std::stop_token& stop) {
    Code past_largest = kParameter + 1;
    for (const Code code : codes) {
        statics_ = std::max(statics_, pick(is_static(code), code + 1, 0));
        past_largest = std::max(past_largest, code + 1);  // kNone wraps round to 0
    }
    const std::uint32_t ranks = past_largest - kParameter;
    if (ranks - 1 > codes.size()) throw CorruptData("not a pBWT: a rank is larger than its length");

    // One table counts the static symbols, then the ranks from 0, then kNone.
    Array<std::uint32_t> counts(std::size_t{statics_} + ranks + 1);
    const std::uint32_t statics = statics_;
    for (std::size_t i = 0; i < codes.size(); ++i) {
        poll(stop, i);
        ++counts[pick(is_static(codes[i]), codes[i], statics + std::min(codes[i] - kParameter, ranks))];
    }
    if (statics == 0 || counts[kTerminator] != 1)
        throw CorruptData("not a pBWT: it must hold exactly one terminator");
    if (counts[statics] != 0) throw CorruptData("not a pBWT: ranks count from 1");
    buckets_.resize(statics + 1);
    std::partial_sum(counts.begin(), counts.begin() + statics, buckets_.begin() + 1);
    rank_ends_.resize(ranks + 1);
    std::partial_sum(counts.begin() + statics, counts.end() - 1, rank_ends_.begin() + 1);
    by_rank_.resize(rank_ends_.back());
    rank_ends_.pop_back();
    list_ranks(codes, stop);
}

/// Fills by_rank_. Each of rank_ends_ starts at the beginning of its rank's part, and is left at the end.
void SymbolCounts::list_ranks(std::span<const Code> codes, const std::stop_token& stop) {
    std::array<std::uint32_t, 1024> ranked{};  // picking these out first takes no branch
    for (std::size_t first = 0; first < codes.size(); first += ranked.size()) {
        poll(stop, first);
        std::size_t count = 0;
        for (std::size_t i = first; i < std::min(first + ranked.size(), codes.size()); ++i) {
            ranked[count] = static_cast<std::uint32_t>(i);
            count += codes[i] + 1 > kParameter ? 1 : 0;
        }
        for (const std::uint32_t i : std::span(ranked).first(count))
            by_rank_[rank_ends_[codes[i] - kParameter]++] = i;
    }
}

std::span<const std::uint32_t> SymbolCounts::with_rank(std::uint32_t rank) const {
    if (rank == 0 || rank > largest_rank()) return {};
    return std::span(by_rank_).subspan(rank_ends_[rank - 1], rank_ends_[rank] - rank_ends_[rank - 1]);
}

}  // namespace clonewheel::pbwt
