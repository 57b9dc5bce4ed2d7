#include "index/clones/near_misses/run_filter.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "base/hash.hpp"
#include "index/clones/near_misses/thresholds.hpp"

namespace clonewheel::clones {
namespace {

/// A word's top bit is left free for the carry.
constexpr std::size_t kColumnsPerWord = 63;
constexpr std::uint64_t kAllColumns = ~std::uint64_t{0} >> 1;
/// With fewer, more trigrams share a hash and more pairs pass. With more, the masks fall out of the cache.
constexpr std::uint32_t kHashes = 1024;
/// From the first token of a trigram to its last.
constexpr std::size_t kReach = 2;
static_assert(kMinMatchingRun >= 2 * kReach, "each token of a run must start or end a trigram within it");
/// The bounds are worked out anew after this many rows.
constexpr std::size_t kRowsPerStep = 32;

std::size_t tokens_in(const Trigrams& trigrams) {
    return trigrams.size() - kReach;
}

/// How much the table grows over the first `columns` of a word.
std::size_t growth(std::uint64_t word, std::size_t columns = kColumnsPerWord) {
    return static_cast<std::size_t>(std::popcount(~word & kAllColumns >> (kColumnsPerWord - columns)));
}

/// What some rows of the table have to match.
struct Rows {
    const std::uint16_t* trigrams;
    std::size_t count;
    const std::uint64_t* masks;  ///< from the first word of the band on
    std::size_t words;           ///< in a whole mask
};

/// Takes some words of the table down by `rows`, as Lcs does.
template <class Words>
void advance_words(Words& words, Rows rows) {
    for (std::size_t row = 0; row < rows.count; ++row) {
        const std::uint64_t* ends = rows.masks + 2 * rows.words * rows.trigrams[row];
        const std::uint64_t* starts = rows.masks + 2 * rows.words * rows.trigrams[row + kReach] + rows.words;
        std::uint64_t carry = 0;
#pragma GCC unroll 8
        for (std::uint64_t& word : words) {
            const std::uint64_t matches = word & (*ends++ | *starts++);
            const std::uint64_t sum = word + matches + carry;
            carry = sum >> kColumnsPerWord;
            word = (sum | (word - matches)) & kAllColumns;
        }
    }
}

/// The same, but a narrow band is kept in registers.
template <std::size_t kCount = 1>
void advance_band(std::span<std::uint64_t> band, Rows rows) {
    constexpr std::size_t kMostInRegisters = 6;
    if constexpr (kCount > kMostInRegisters) {
        advance_words(band, rows);
    } else if (band.size() != kCount) {
        advance_band<kCount + 1>(band, rows);
    } else {
        std::array<std::uint64_t, kCount> words;
        std::copy_n(band.begin(), kCount, words.begin());
        advance_words(words, rows);
        std::ranges::copy(words, band.begin());
    }
}

}  // namespace

Trigrams trigrams_of(std::span<const Token> tokens) {
    Trigrams trigrams(tokens.size() + kReach);
    for (std::size_t at = kReach; at < tokens.size(); ++at) {
        std::uint64_t hash = 0;
        for (const Token token : tokens.subspan(at - kReach, kReach + 1))
            hash = hash_next(hash, token.shape());
        trigrams[at] = static_cast<std::uint16_t>(1 + hash % (kHashes - 1));
    }
    return trigrams;
}

RunFilter::RunFilter(const Trigrams& left)
    : columns_(tokens_in(left)),
      words_(columns_ / kColumnsPerWord + 1),
      masks_(2 * words_ * kHashes),
      row_(words_) {
    const auto mark = [&](std::size_t mask, std::size_t column) {
        masks_[mask * words_ + column / kColumnsPerWord] |= std::uint64_t{1} << column % kColumnsPerWord;
    };
    for (std::size_t at = kReach; at < columns_; ++at) {
        mark(2 * std::size_t{left[at]}, at);
        mark(2 * std::size_t{left[at]} + 1, at - kReach);
    }
}

bool RunFilter::reaches(const Trigrams& right, std::size_t length) {
    std::size_t rows_left = tokens_in(right);
    if (length > std::min(columns_, rows_left)) return false;
    std::ranges::fill(row_, kAllColumns);
    // Only the words of the band [first, end) are computed. The table holds `base` where the band starts, and
    // `most` where it ends.
    std::size_t first = 0;
    std::size_t base = 0;
    for (std::size_t most = 0; most < length;) {
        const Rows rows{&right[tokens_in(right) - rows_left], std::min(rows_left, kRowsPerStep),
                        &masks_[first], words_};
        rows_left -= rows.count;
        // Further right, a subsequence would have left out too much of the left fragment.
        const std::size_t end =
            std::min(words_, (most + kRowsPerStep + columns_ - length) / kColumnsPerWord + 1);
        advance_band(std::span(row_).subspan(first, end - first), rows);

        // The best prospect is that of the cell from which both fragments have equally much left.
        const std::size_t diagonal = columns_ - std::min(columns_, rows_left);
        most = base;
        for (std::size_t word = first; word < end; ++word) {
            if (word == diagonal / kColumnsPerWord &&
                most + growth(row_[word], diagonal % kColumnsPerWord) + rows_left < length)
                return false;
            most += growth(row_[word]);
            // Up to here, a subsequence would have left out too much of the right fragment.
            if (most + rows_left < length) {
                first = word + 1;
                base = most;
            }
        }
        if (first == end) return false;
    }
    return true;
}

bool RunFilter::may_reach(const Trigrams& right, double similarity) {
    const auto both = static_cast<double>(columns_ + tokens_in(right));
    return reaches(right, static_cast<std::size_t>(similarity * both / 2));
}

}  // namespace clonewheel::clones
