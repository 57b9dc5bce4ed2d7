#include "index/pbwt/repeats.hpp"

#include <algorithm>
#include <vector>

#include "index/pbwt/encoding.hpp"
#include "index/pbwt/loops.hpp"
#include "index/pbwt/prefixes.hpp"

namespace clonewheel::pbwt {

namespace {

/// The two smallest of some numbers.
struct TwoSmallest {
    std::uint32_t least;
    std::uint32_t second = ~0U;

    void add(const TwoSmallest& other) {
        second = std::min({second, other.second, std::max(least, other.least)});
        least = std::min(least, other.least);
    }
    [[nodiscard]] std::uint32_t gap() const { return second - least; }
};

/// An interval of rows with a common prefix. It sums up what a Repeat needs to know of those rows, so that an
/// enclosing interval need not read them again.
struct LcpInterval {
    Row first;
    std::uint32_t length;  ///< of their common prefix
    TwoSmallest starts;
    TwoSmallest mirrored_starts;  ///< of ~start, which gives the two largest
    Symbol least_before;          ///< the symbols before the starts, in next_encode()'s form
    Symbol most_before;

    void add(const LcpInterval& other) {
        starts.add(other.starts);
        mirrored_starts.add(other.mirrored_starts);
        least_before = std::min(least_before, other.least_before);
        most_before = std::max(most_before, other.most_before);
    }

    /// Whether all occurrences still p-match with one more symbol on the left. They do if those symbols
    /// are one static symbol, or parameters that the repeat first uses at the same offset, or does not
    /// use at all.
    [[nodiscard]] bool can_grow_left() const {
        return least_before != kSeparator &&
               at_offset(least_before, length) == at_offset(most_before, length);
    }
};

/// No repeat may have rows both inside and outside [first, end).
Array<Repeat> repeats_in(Row first, Row end, std::span<const TextPos> psa,
                         std::span<const Symbol> next_encoding, std::span<const std::uint32_t> lengths,
                         std::uint32_t min_length, const std::stop_token& stop) {
    Array<Repeat> repeats;
    // Invariant: `open` holds the intervals that reach past the row before, each within the one below it.
    Array<LcpInterval> open;
    for (Row row = first; row < end; ++row) {
        poll(stop, row);
        if (row + 2 * kLookahead < psa.size()) {
            prefetch(lengths[psa[row + 2 * kLookahead]]);
            const TextPos soon = psa[row + kLookahead];
            const std::uint32_t most_shared = std::max(lengths[soon], lengths[psa[row + kLookahead + 1]]);
            prefetch(next_encoding[pick(most_shared >= min_length, soon, 0)]);
        }
        std::uint32_t shared = row + 1 < psa.size() ? lengths[psa[row + 1]] : 0;
        if (shared < min_length) {
            if (open.empty()) continue;
            shared = 0;
        }
        const TextPos start = psa[row];
        const Symbol before = start == 0 ? kSeparator : next_encoding[start - 1];
        LcpInterval done{row, 0, {start}, {~start}, before, before};
        for (; !open.empty() && open.back().length > shared; open.pop_back()) {
            open.back().add(done);
            done = open.back();
            if (done.can_grow_left()) continue;
            repeats.push_back({psa.subspan(done.first, row + 1 - done.first), done.length, done.starts.least,
                               std::min(done.starts.gap(), done.mirrored_starts.gap())});
        }
        if (!open.empty() && open.back().length == shared) {
            open.back().add(done);
        } else if (shared > 0) {
            done.length = shared;
            open.push_back(done);
        }
    }
    return repeats;
}

}  // namespace

void for_each_repeat(std::span<const Symbol> text, std::span<const TextPos> psa, std::uint32_t min_length,
                     const std::function<void(const Repeat&)>& visit, const std::stop_token& stop) {
    min_length = std::max(min_length, 1U);
    Array<Symbol> next_encoding = next_encode(text, stop);
    Array<std::uint32_t> lengths = prefixes_by_start(text, next_encoding, psa, stop);
    const auto edges = piece_edges(psa.size(), [&](Row row) { return lengths[psa[row]] < min_length; });
    std::vector<Array<Repeat>> pieces(edges.size() - 1);
    parallel_for(pieces.size(), [&](std::size_t piece, std::size_t) {
        pieces[piece] =
            repeats_in(edges[piece], edges[piece + 1], psa, next_encoding, lengths, min_length, stop);
    });
    release(next_encoding);
    release(lengths);
    for (Array<Repeat>& repeats : pieces) {
        for (const Repeat& repeat : repeats) {
            check(stop);
            visit(repeat);
        }
        release(repeats);
    }
}

}  // namespace clonewheel::pbwt
