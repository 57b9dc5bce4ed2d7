#include "index/pbwt/row_set.hpp"

#include <utility>

namespace clonewheel::pbwt {

RowSet::RowSet(std::size_t largest) {
    for (Array<std::uint64_t>& level : levels_) {
        largest /= kWordBits;
        level.resize(largest + 1);
    }
}

Row RowSet::last_before_word(std::uint32_t index) const {
    std::size_t level = 1;
    std::uint64_t word = 0;
    for (; (word = levels_[level][index / kWordBits] & (bit(index) - 1)) == 0; ++level) index /= kWordBits;
    for (index /= kWordBits;; word = levels_[--level][index]) {
        index = index * kWordBits + (kWordBits - 1 - std::countl_zero(word));
        if (level == 0) return index;
    }
}

Row RowSet::first_after_word(std::uint32_t index) const {
    std::size_t level = 1;
    std::uint64_t word = 0;
    for (; (word = levels_[level][index / kWordBits] & ~(2 * bit(index) - 1)) == 0; ++level)
        index /= kWordBits;
    for (index /= kWordBits;; word = levels_[--level][index]) {
        index = index * kWordBits + std::countr_zero(word);
        if (level == 0) return index;
    }
}

void RowSet::drain(Array<Row>& members) {
    members.clear();
    drain_word(levels_.size() - 1, 0, members);
}

void RowSet::drain_word(std::size_t level, std::uint32_t index, Array<Row>& members) {
    for (std::uint64_t word = std::exchange(levels_[level][index], 0); word != 0; word &= word - 1) {
        const std::uint32_t child = index * kWordBits + std::countr_zero(word);
        if (level == 0) {
            members.emplace_back(child);
        } else {
            drain_word(level - 1, child, members);
        }
    }
}

}  // namespace clonewheel::pbwt
