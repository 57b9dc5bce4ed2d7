#include "index/clones/near_misses/lcs_filter.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace clonewheel::clones {
namespace {

/// A word's top bit is left free for the carry.
constexpr std::size_t kColumnsPerWord = 63;
constexpr std::uint64_t kAllColumns = ~std::uint64_t{0} >> 1;
constexpr std::size_t kSymbols = 256;
/// The bounds are worked out anew after this many rows.
constexpr std::size_t kRowsPerStep = 32;

/// How much the table grows over the first `columns` of a word.
std::size_t growth(std::uint64_t word, std::size_t columns = kColumnsPerWord) {
    return static_cast<std::size_t>(std::popcount(~word & kAllColumns >> (kColumnsPerWord - columns)));
}

/// Takes `words` of a row down the table by one row for each of `symbols`, as Lcs does.
template <class Words>
void advance_words(Words& words, LcsFilter::Sequence symbols, const std::uint64_t* masks,
                   std::size_t stride) {
    for (const std::uint8_t symbol : symbols) {
        const std::uint64_t* mask = masks + symbol * stride;
        std::uint64_t carry = 0;
#pragma GCC unroll 8
        for (std::uint64_t& word : words) {
            const std::uint64_t matches = word & *mask++;
            const std::uint64_t sum = word + matches + carry;
            carry = sum >> kColumnsPerWord;
            word = (sum | (word - matches)) & kAllColumns;
        }
    }
}

/// The same, but a few words are kept in registers.
template <std::size_t kCount = 1>
void advance_band(std::span<std::uint64_t> band, LcsFilter::Sequence symbols, const std::uint64_t* masks,
                  std::size_t stride) {
    constexpr std::size_t kMostInRegisters = 6;
    if constexpr (kCount > kMostInRegisters) {
        advance_words(band, symbols, masks, stride);
    } else if (band.size() != kCount) {
        advance_band<kCount + 1>(band, symbols, masks, stride);
    } else {
        std::array<std::uint64_t, kCount> words;
        std::copy_n(band.begin(), kCount, words.begin());
        advance_words(words, symbols, masks, stride);
        std::ranges::copy(words, band.begin());
    }
}

}  // namespace

LcsFilter::LcsFilter(Sequence left)
    : columns_(left.size()), words_(columns_ / kColumnsPerWord + 1), masks_(kSymbols * words_), row_(words_) {
    for (std::size_t at = 0; at < columns_; ++at)
        masks_[left[at] * words_ + at / kColumnsPerWord] |= std::uint64_t{1} << at % kColumnsPerWord;
}

bool LcsFilter::reaches(Sequence right, std::size_t length) {
    if (length > std::min(columns_, right.size())) return false;
    std::ranges::fill(row_, kAllColumns);
    // Only the words of the band [first, end) are computed. The table holds `base` where the band starts, and
    // `most` where it ends.
    std::size_t first = 0;
    std::size_t base = 0;
    for (std::size_t most = 0; most < length;) {
        const Sequence rows = right.first(std::min(right.size(), kRowsPerStep));
        right = right.subspan(rows.size());
        // Further right, a subsequence would have left out too much of the left sequence.
        const std::size_t end =
            std::min(words_, (most + kRowsPerStep + columns_ - length) / kColumnsPerWord + 1);
        advance_band(std::span(row_).subspan(first, end - first), rows, &masks_[first], words_);

        // The best prospect is that of the cell from which both sequences have equally much left.
        const std::size_t diagonal = columns_ - std::min(columns_, right.size());
        most = base;
        for (std::size_t word = first; word < end; ++word) {
            if (word == diagonal / kColumnsPerWord &&
                most + growth(row_[word], diagonal % kColumnsPerWord) + right.size() < length)
                return false;
            most += growth(row_[word]);
            // Up to here, a subsequence would have left out too much of the right sequence.
            if (most + right.size() < length) {
                first = word + 1;
                base = most;
            }
        }
        if (first == end) return false;
    }
    return true;
}

}  // namespace clonewheel::clones
