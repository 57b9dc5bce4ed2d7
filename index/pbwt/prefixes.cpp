#include "index/pbwt/prefixes.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <utility>

#include "index/pbwt/encoding.hpp"
#include "index/pbwt/loops.hpp"
#include "index/pbwt/mismatch.hpp"

namespace clonewheel::pbwt {

namespace {

/// Direct comparison may read this many times n log n symbols, which takes about as long as the fallback.
constexpr std::uint64_t kComparisonBudget = 16;

/// For each suffix, the start of the one in the row before. The terminator's suffix has its own.
/// They are plain numbers, since the array is then turned into lengths.
Array<std::uint32_t> neighbours_of(std::span<const TextPos> psa, const std::stop_token& stop) {
    Array<std::uint32_t> neighbours(psa.size());
    neighbours[psa[0]] = psa[0];
    in_pieces(psa.size(), [&](Row first, Row end) {
        for (Row row = std::max<Row>(first, 1); row < end; ++row) {
            poll(stop, row);
            prefetch(neighbours[psa[std::min(row + 2 * kLookahead, psa.size() - 1)]]);
            neighbours[psa[row]] = psa[row - 1];
        }
    });
    return neighbours;
}

/// Turns the neighbours from `first` to `end` into lengths, and returns whether the budget was enough.
///
/// Goes from right to left. Where two neighbours are followed by two neighbours, as they are all along a
/// copy, the recurrence gives the length. Elsewhere it compares.
bool compare_piece(std::span<const Symbol> text, std::span<const Symbol> next_encoding,
                   std::span<std::uint32_t> lengths, TextPos first, TextPos end,
                   const std::stop_token& stop) {
    const auto size = static_cast<std::uint32_t>(text.size());
    std::uint64_t budget = size + kComparisonBudget * (end - first) * std::bit_width(size);
    auto file_end =
        static_cast<TextPos>(std::find(text.begin() + end, text.end() - 1, kSeparator) - text.begin());

    // Invariant: right of `start` the piece holds lengths, and up to it, neighbours.
    TextPos following_neighbour = 0;  // no suffix is followed by this
    for (TextPos start = end; start-- > first;) {
        poll(stop, start);
        if (start >= first + kLookahead) {
            prefetch(text[lengths[start - kLookahead]]);
            prefetch(next_encoding[lengths[start - kLookahead]]);
        }
        if (text[start] == kSeparator) file_end = start;
        const TextPos neighbour = lengths[start];
        if (neighbour + 1 == following_neighbour) {
            lengths[start] =
                std::min(lengths[start + 1] + 1,
                         bound_from_first_symbols(next_encoding[start], next_encoding[neighbour]));
        } else {
            lengths[start] =
                match_length(&text[start], &text[neighbour], std::min(file_end - start, size - neighbour));
            if (lengths[start] > budget) return false;
            budget -= lengths[start];
        }
        following_neighbour = neighbour;
    }
    return true;
}

}  // namespace

std::optional<Array<std::uint32_t>> prefixes_by_comparison(std::span<const Symbol> text,
                                                           std::span<const Symbol> next_encoding,
                                                           std::span<const TextPos> psa,
                                                           const std::stop_token& stop) {
    if (text.empty()) return Array<std::uint32_t>();
    Array<std::uint32_t> lengths = neighbours_of(psa, stop);
    lengths.back() = 0;
    std::atomic<bool> is_over_budget = false;
    in_pieces(text.size() - 1, [&](TextPos first, TextPos end) {
        if (!is_over_budget && !compare_piece(text, next_encoding, lengths, first, end, stop))
            is_over_budget = true;
    });
    if (is_over_budget) return std::nullopt;
    return lengths;
}

Array<std::uint32_t> prefixes_by_start(std::span<const Symbol> text, std::span<const Symbol> next_encoding,
                                       std::span<const TextPos> psa, const std::stop_token& stop) {
    std::optional<Array<std::uint32_t>> lengths = prefixes_by_comparison(text, next_encoding, psa, stop);
    return lengths ? std::move(*lengths) : prefixes_shortest_first(next_encoding, psa, stop);
}

Array<std::uint32_t> common_prefixes(std::span<const Symbol> text, std::span<const TextPos> psa,
                                     const std::stop_token& stop) {
    const Array<std::uint32_t> by_start = prefixes_by_start(text, next_encode(text, stop), psa, stop);
    Array<std::uint32_t> by_row(psa.size());
    for (std::size_t row = 0; row < psa.size(); ++row) {
        poll(stop, row);
        by_row[row] = by_start[psa[row]];
    }
    return by_row;
}

}  // namespace clonewheel::pbwt
