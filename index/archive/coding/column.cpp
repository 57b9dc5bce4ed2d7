#include "index/archive/coding/column.hpp"

#include <algorithm>
#include <bit>
#include <vector>

#include "index/archive/coding/leaf_tree.hpp"
#include "index/archive/coding/model.hpp"

namespace clonewheel::archive {
namespace {

/// Codes a value as a walk down the tree. Each step is predicted by the mean of two counters: the node's
/// recent bits, and its bits when the last three distinct values lay on the same sides as now. Mixing the two
/// instead would save 2% of L and make it a third slower to decode.
class ColumnModel {
public:
    explicit ColumnModel(const LeafTree& tree) : tree_(tree), nodes_(tree.splits.size()) {}

    /// `wanted` is the value's leaf. The decoder knows neither.
    template <class Coder>
    std::uint32_t code(Coder& coder, std::uint32_t value, std::uint32_t wanted) {
        const bool repeats = run_ >= kLongRun && code_repeat(coder, wanted == recent_[0]);
        const std::uint32_t leaf = repeats ? recent_[0] : code_leaf(coder, wanted);
        if (leaf == tree_.escape()) {
            if (!rare_.flag(coder, value == last_rare_, {context(leaf == recent_[0])})) {
                last_rare_ = rare_.number(coder, value, {context(2)});
            }
        }
        run_ = leaf == recent_[0] ? run_ + 1 : 0;
        if (run_ == 0) recent_ = {leaf, recent_[0], leaf == recent_[1] ? recent_[2] : recent_[1]};
        return leaf == tree_.escape() ? last_rare_ : tree_.values[leaf];
    }

private:
    /// After this many repeats, one flag says whether there is another, in place of the walk.
    static constexpr std::uint32_t kLongRun = 2;
    static constexpr std::uint32_t kLongestRun = 15;
    static constexpr std::uint32_t kHistories = 1024;

    struct Node {
        Counter recent;
        std::array<Counter, 27 * (kLongRun + 1)> by_sides;
    };

    template <class Coder>
    static bool decide(Coder& coder, bool bit, Counter& first, std::uint32_t first_limit, Counter& second) {
        bit = coder.code(bit, (first.chance() + second.chance()) / 2);
        first.update(bit, first_limit);
        second.update(bit, 255);
        return bit;
    }

    template <class Coder>
    bool code_repeat(Coder& coder, bool bit) {
        const std::uint32_t length = std::min<std::uint32_t>(std::bit_width(run_ - 1), kLongestRun);
        bit = decide(coder, bit, by_run_[recent_[0]][length], 30, by_history_[history_ % kHistories][length]);
        history_ = 2 * history_ + (bit ? 1 : 0);
        return bit;
    }

    template <class Coder>
    std::uint32_t code_leaf(Coder& coder, std::uint32_t wanted) {
        const std::uint32_t run = std::min(run_, kLongRun);
        const auto [last, second, third] = recent_;
        TreeWalk walk(tree_);
        while (!walk.done()) {
            Node& node = nodes_[walk.node()];
            const std::uint32_t sides =
                9 * walk.side_of(last) + 3 * walk.side_of(second) + walk.side_of(third);
            walk.step(decide(coder, walk.is_right(wanted), node.recent, 14, node.by_sides[27 * run + sides]));
        }
        return walk.leaf();
    }

    using ByLength = std::array<Counter, kLongestRun + 1>;

    const LeafTree& tree_;
    std::vector<Node> nodes_;
    std::vector<ByLength> by_run_ = std::vector<ByLength>(LeafTree::kMaxLeaves);
    std::vector<ByLength> by_history_ = std::vector<ByLength>(kHistories);
    PlainModel rare_;
    std::array<std::uint32_t, 3> recent_{};
    std::uint32_t run_ = 0;
    std::uint32_t history_ = 0;  ///< of the flags for repeats
    std::uint32_t last_rare_ = 0;
};

}  // namespace

std::string encode_column(std::span<const std::uint32_t> values, std::uint32_t ordered) {
    std::vector<std::uint64_t> counts(kLeafValuesBelow + 1);
    for (const std::uint32_t value : values) ++counts[std::min(value, kLeafValuesBelow)];
    const LeafTree tree = LeafTree::fit(counts, ordered);
    const std::vector<std::uint32_t> leaves = tree.leaves();

    Encoder coder;
    ColumnModel model(tree);
    for (const std::uint32_t value : values)
        model.code(coder, value, leaves[std::min(value, kLeafValuesBelow)]);
    return tree.bytes() + coder.finish();
}

[[gnu::flatten]] void decode_column(std::string_view bytes, std::span<std::uint32_t> values) {
    ByteReader in(bytes);
    const LeafTree tree = LeafTree::read(in, kLeafValuesBelow);
    Decoder coder(in.rest());
    ColumnModel model(tree);
    for (std::uint32_t& value : values) value = model.code(coder, 0, 0);
    coder.finish();
}

}  // namespace clonewheel::archive
