// Converting between ranks and distances takes a move-to-front list of the parameters. A plain list would
// take linear time per step in a text with many names, so this one takes O(log n).
#pragma once

#include <cstdint>
#include <vector>

#include "index/pbwt/types.hpp"

namespace clonewheel::pbwt {

/// The parameters of a text that is read from right to left, in order of their leftmost use so far.
/// Each is known by the position of that use, so the list is a set of positions: a bit for each, under a
/// tree of counts. Queries start at the front and climb only as far as they must, in O(log n) time.
class MoveToFront {
public:
    explicit MoveToFront(std::size_t text_length);

    [[nodiscard]] std::uint32_t size() const { return size_; }

    /// `position` is left of all that came before.
    void push_front(TextPos position) {
        front_ = position;
        change(position, 1);
    }
    void erase(TextPos position) { change(position, ~0U); }

    /// The place of a member, from 1.
    [[nodiscard]] std::uint32_t rank_of(TextPos position) const;
    /// The member whose place is `rank`, from 1 to size().
    [[nodiscard]] TextPos at_rank(std::uint32_t rank) const;

private:
    static constexpr std::uint32_t kWordBits = 64;
    static constexpr std::uint32_t kFanOut = 32;

    void change(TextPos position, std::uint32_t difference) {
        std::uint32_t node = position / kWordBits;
        words_[node] ^= std::uint64_t{1} << (position % kWordBits);
        size_ += difference;
        for (Array<std::uint32_t>& level : counts_) {
            level[node] += difference;
            node /= kFanOut;
        }
    }

    Array<std::uint64_t> words_;
    std::vector<Array<std::uint32_t>> counts_;  ///< members in each word, in each kFanOut words, and so on
    TextPos front_ = 0;                         ///< no member is left of it
    std::uint32_t size_ = 0;
};

}  // namespace clonewheel::pbwt
