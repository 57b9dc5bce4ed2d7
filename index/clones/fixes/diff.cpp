#include "index/clones/fixes/diff.hpp"

#include <unordered_map>

#include "index/clones/fixes/thresholds.hpp"
#include "index/clones/near_misses/lcs.hpp"

namespace clonewheel::clones {
namespace {

using Hashes = std::span<const std::uint64_t>;

/// All but the common prefix and suffix.
Gap differing_part(Hashes left, Hashes right) {
    Gap gap{{0, static_cast<std::uint32_t>(left.size())}, {0, static_cast<std::uint32_t>(right.size())}};
    const auto both_go_on = [&] { return !gap.left.empty() && !gap.right.empty(); };
    for (; both_go_on() && left[gap.left.begin] == right[gap.right.begin]; ++gap.right.begin)
        ++gap.left.begin;
    for (; both_go_on() && left[gap.left.end - 1] == right[gap.right.end - 1]; --gap.right.end)
        --gap.left.end;
    return gap;
}

std::vector<TokenPair> common_items(Hashes left, Hashes right) {
    if (left.size() * right.size() > kLargestDiff) return {};
    std::unordered_map<std::uint64_t, std::uint32_t> numbers;
    const auto numbered = [&](Hashes hashes) {
        std::vector<std::uint32_t> items;
        for (const std::uint64_t hash : hashes)
            items.push_back(numbers.try_emplace(hash, numbers.size()).first->second);
        return items;
    };
    const std::vector<std::uint32_t> left_items = numbered(left);
    return Lcs().pairs(left_items, numbered(right));
}

/// Moves a gap that has only one side towards the end, up to `limit` on the left.
void slide(Gap& gap, Hashes left, Hashes right, std::uint32_t limit) {
    if (!gap.left.empty() && !gap.right.empty()) return;
    while (gap.left.end < limit && left[gap.left.begin] == right[gap.right.begin]) {
        gap.left = {gap.left.begin + 1, gap.left.end + 1};
        gap.right = {gap.right.begin + 1, gap.right.end + 1};
    }
}

}  // namespace

std::vector<Gap> diff(Hashes left, Hashes right) {
    const Gap all = differing_part(left, right);
    std::vector<TokenPair> pairs = common_items(left.subspan(all.left.begin, all.left.size()),
                                                right.subspan(all.right.begin, all.right.size()));
    pairs.push_back({all.left.size(), all.right.size()});
    std::vector<Gap> gaps;
    TokenPair next{all.left.begin, all.right.begin};
    for (const TokenPair pair : pairs) {
        Gap gap{{next.left, all.left.begin + pair.left}, {next.right, all.right.begin + pair.right}};
        next = {gap.left.end + 1, gap.right.end + 1};
        if (gap.left.empty() && gap.right.empty()) continue;
        if (!gaps.empty()) slide(gaps.back(), left, right, gap.left.begin);
        if (!gaps.empty() && gaps.back().left.end == gap.left.begin) {
            gaps.back().left.end = gap.left.end;
            gaps.back().right.end = gap.right.end;
        } else {
            gaps.push_back(gap);
        }
    }
    if (!gaps.empty()) slide(gaps.back(), left, right, static_cast<std::uint32_t>(left.size()));
    return gaps;
}

}  // namespace clonewheel::clones
