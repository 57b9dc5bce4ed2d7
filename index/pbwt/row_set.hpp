// The rounds look up the nearest cut on either side of a row millions of times. This set answers such
// predecessor and successor queries in about a bit a row, so that it stays in the cache.
#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "index/pbwt/types.hpp"

namespace clonewheel::pbwt {

/// A tree of 64-bit words, in which a bit of one level says whether a word of the level below is not zero.
class RowSet {
public:
    /// The rows are divided into shards of this many. Threads may work in different shards at once, provided
    /// that each shard already has a member and contains the answers to its thread's queries. No thread then
    /// writes a word that another reads.
    static constexpr std::uint32_t kShardRows = 64 * 64 * 64;

    /// An empty set that can hold 0 to `largest`.
    explicit RowSet(std::size_t largest);

    [[nodiscard]] bool empty() const { return levels_.back()[0] == 0; }
    [[nodiscard]] bool contains(Row row) const { return (word_of(row) & bit(row)) != 0; }
    /// The memory that a query at `row` reads first.
    [[nodiscard]] const std::uint64_t& word_of(Row row) const { return levels_[0][row / kWordBits]; }

    void insert(Row row) { insert_if(true, row); }
    void insert_if(bool condition, Row row) {
        std::uint32_t index = row;
        // The lowest levels are written even if nothing changes, since a test would often be mispredicted.
        const std::uint64_t one = condition ? 1 : 0;
        for (std::size_t level = 0; level < kBranchlessLevels; ++level, index /= kWordBits) {
            levels_[level][index / kWordBits] |= one << (index % kWordBits);
        }
        for (std::size_t level = kBranchlessLevels; level < kLevels; ++level, index /= kWordBits) {
            std::uint64_t& word = levels_[level][index / kWordBits];
            if ((one << (index % kWordBits) & ~word) == 0) break;
            word |= bit(index);
        }
    }

    /// The largest member up to `row`. There must be one.
    [[nodiscard]] Row at_or_before(Row row) const {
        const std::uint64_t word = word_of(row) << (kWordBits - 1 - row % kWordBits);
        return word != 0 ? Row(row - std::countl_zero(word)) : last_before_word(row / kWordBits);
    }

    /// The smallest member from `row` on. There must be one.
    [[nodiscard]] Row at_or_after(Row row) const {
        const std::uint64_t word = word_of(row) >> (row % kWordBits);
        return word != 0 ? Row(row + std::countr_zero(word)) : first_after_word(row / kWordBits);
    }

    /// Empties the set, and replaces the contents of `members` by what it held, in ascending order.
    void drain(Array<Row>& members);

private:
    static constexpr std::uint32_t kWordBits = 64;
    static constexpr std::size_t kLevels = 6;  ///< enough for any Row
    static constexpr std::size_t kBranchlessLevels = 2;

    static std::uint64_t bit(std::uint32_t index) { return std::uint64_t{1} << (index % kWordBits); }
    [[nodiscard]] Row last_before_word(std::uint32_t index) const;
    [[nodiscard]] Row first_after_word(std::uint32_t index) const;
    void drain_word(std::size_t level, std::uint32_t index, Array<Row>& members);

    std::array<Array<std::uint64_t>, kLevels> levels_;  ///< from the leaves up to a single word
};

}  // namespace clonewheel::pbwt
