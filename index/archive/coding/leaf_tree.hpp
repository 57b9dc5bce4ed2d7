// The arithmetic coder codes bits, so a value has to become a series of binary decisions: the path to
// its leaf in a search tree over the commonest values, balanced by weight. A Huffman tree would be a
// little shallower, but a search tree keeps similar values together, which makes each decision far
// easier to predict.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "index/archive/coding/bytes.hpp"

namespace clonewheel::archive {

/// Only smaller values are given leaves of their own.
inline constexpr std::uint32_t kLeafValuesBelow = 4096;

struct LeafTree {
    static constexpr std::uint32_t kMaxLeaves = 256;
    static constexpr std::uint32_t kMaxDepth = 32;

    /// The value of each leaf, from left to right. After these comes one more leaf, the escape, which stands
    /// for any other value.
    std::vector<std::uint32_t> values;
    /// For each inner node, in preorder, the first leaf on its right.
    std::vector<std::uint32_t> splits;

    /// `counts` is indexed by value; its entry at kLeafValuesBelow counts all values from there on. The
    /// order of the values below `unordered` means nothing, so they are sorted by frequency, which
    /// shortens the walks.
    [[nodiscard]] static LeafTree fit(std::span<const std::uint64_t> counts, std::uint32_t unordered = 0);
    /// Throws CorruptData unless all values are below `limit`.
    [[nodiscard]] static LeafTree read(ByteReader& in, std::uint32_t limit);
    [[nodiscard]] std::string bytes() const;

    [[nodiscard]] std::uint32_t escape() const { return static_cast<std::uint32_t>(values.size()); }
    /// By value, up to and with kLeafValuesBelow.
    [[nodiscard]] std::vector<std::uint32_t> leaves() const;
};

/// The way from the root to a leaf.
class TreeWalk {
public:
    explicit TreeWalk(const LeafTree& tree) : splits_(tree.splits.data()), high_(tree.escape() + 1) {}

    [[nodiscard]] bool done() const { return high_ - low_ == 1; }
    [[nodiscard]] std::uint32_t leaf() const { return low_; }
    [[nodiscard]] std::uint32_t node() const { return node_; }

    [[nodiscard]] bool is_right(std::uint32_t leaf) const { return leaf >= splits_[node_]; }
    /// 0 if `leaf` is not below this node, 1 if it is on its left, 2 if on its right.
    [[nodiscard]] std::uint32_t side_of(std::uint32_t leaf) const {
        return static_cast<std::uint32_t>(leaf - low_ < high_ - low_) << (is_right(leaf) ? 1 : 0);
    }

    void step(bool right) {
        const std::uint32_t split = splits_[node_];
        node_ += right ? split - low_ : 1;
        low_ = right ? split : low_;
        high_ = right ? high_ : split;
    }

private:
    const std::uint32_t* splits_;
    std::uint32_t node_ = 0;
    std::uint32_t low_ = 0;  ///< the leaves below the node are those from here up to `high_`
    std::uint32_t high_;
};

}  // namespace clonewheel::archive
