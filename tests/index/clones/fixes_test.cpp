// The diff and the search for seeds against plain versions, on seeded random input. The rule that uses them
// is tested with git, in tests/end_to_end/test_unfixed_copies.py.
#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "index/clones/fixes/diff.hpp"
#include "index/clones/fixes/seeds.hpp"
#include "index/clones/fixes/thresholds.hpp"
#include "index/clones/near_misses/lcs.hpp"

namespace clonewheel::clones {
namespace {

using Items = std::vector<std::uint64_t>;

Items random_items(std::mt19937& random, std::size_t size, unsigned kinds) {
    Items items(size);
    for (std::uint64_t& item : items) item = random() % kinds;
    return items;
}

/// reference_test.cpp holds Lcs against a plain table.
std::size_t common_length(const Items& left, const Items& right) {
    using Symbols = std::vector<std::uint32_t>;
    return Lcs().pairs(Symbols(left.begin(), left.end()), Symbols(right.begin(), right.end())).size();
}

TEST(Diff, IsAShortestWayFromOneSideToTheOther) {
    std::mt19937 random(1);
    for (int round = 0; round < 500; ++round) {
        const Items left = random_items(random, random() % 20, 3);
        const Items right = random_items(random, random() % 20, 3);
        Items patched;
        std::uint32_t done = 0;
        std::size_t kept = left.size();
        for (const Gap& gap : diff(left, right)) {
            ASSERT_TRUE(gap.left.begin > done || (done == 0 && patched.empty()));
            patched.insert(patched.end(), left.begin() + done, left.begin() + gap.left.begin);
            ASSERT_EQ(patched.size(), gap.right.begin);
            patched.insert(patched.end(), right.begin() + gap.right.begin, right.begin() + gap.right.end);
            done = gap.left.end;
            kept -= gap.left.size();
        }
        patched.insert(patched.end(), left.begin() + done, left.end());
        ASSERT_EQ(patched, right);
        ASSERT_EQ(kept, common_length(left, right));
    }
}

TokenStream random_code(std::mt19937& random, std::size_t size) {
    TokenStream code;
    for (const std::uint64_t item : random_items(random, size, 4))
        code.tokens.push_back(item == 0 ? Token::of_symbol(SymbolId::FirstSpelled)
                                        : Token::of_name(static_cast<std::uint32_t>(item)));
    return code;
}

TEST(Seeds, AreThePlacesWithTheShapeOfAnEditsStartOrEnd) {
    std::mt19937 random(2);
    std::size_t total = 0;
    for (int round = 0; round < 100; ++round) {
        const TokenStream before = random_code(random, 40);
        const TokenStream code = random_code(random, 300);
        const TokenRange lines{12, 12 + static_cast<std::uint32_t>(random() % 12)};
        const EditedFile file{.before = &before};
        const std::vector<Fix> fixes{
            {.file = &file, .function = {0, before.size()}, .edits = {{.before = lines}}}};
        std::vector<Seed> expected;
        for (std::uint32_t at = 0; at <= code.size(); ++at) {
            const auto has_window_up_to = [&](std::uint32_t end) {
                const std::uint32_t there = at + end - lines.begin;
                return there >= kSeedTokens && there <= code.size() &&
                       std::ranges::equal(before.slice({end - kSeedTokens, end}),
                                          code.slice({there - kSeedTokens, there}), {}, &Token::shape,
                                          &Token::shape);
            };
            if (has_window_up_to(lines.end) || has_window_up_to(lines.begin + kSeedTokens))
                expected.push_back({.at = at});
        }
        ASSERT_EQ(SeedTable(fixes).seeds_in(code), expected);
        total += expected.size();
    }
    EXPECT_GT(total, 100);
}

}  // namespace
}  // namespace clonewheel::clones
