// Tiling against plain versions, on seeded random skeletons.
#include "index/clones/origins/tiling.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <random>
#include <utility>

#include "index/clones/origins/longest_matches.hpp"

namespace clonewheel::clones {
namespace {

constexpr std::string_view kManyCharacters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
constexpr std::uint32_t kLeast = 8;

class Tiling : public testing::Test {
protected:
    std::size_t below(std::size_t bound) { return engine_() % bound; }

    std::string text(std::size_t size, std::string_view characters = kManyCharacters) {
        std::string made;
        while (made.size() < size) made += characters[below(characters.size())];
        return made;
    }

    /// The two texts with all matches overwritten.
    std::pair<std::string, std::string> left_by_fast_search(const std::string& earlier,
                                                            const std::string& later) {
        UnpairedText theirs(std::vector<Stretch>{{"", earlier}});
        UnpairedText ours(std::vector<Stretch>{{"", later}});
        const std::vector their_range{theirs.range_of(0)};
        const std::vector our_range{ours.range_of(0)};
        for (const Match& match :
             take_longest_matches({theirs, their_range}, {ours, our_range}, Names::Same, kLeast, job_)) {
            EXPECT_GE(match.size, kLeast);
            EXPECT_EQ(earlier.substr(match.earlier - 1, match.size),
                      later.substr(match.later - 1, match.size));
        }
        return {{theirs.characters(Names::Same) + 1, earlier.size()},
                {ours.characters(Names::Same) + 1, later.size()}};
    }

    /// Overwrites the longest match, found by trying all pairs of places. Returns whether there was one.
    static bool take_longest(std::string& earlier, std::string& later) {
        Match longest;
        for (std::uint32_t ours = 0; ours < later.size(); ++ours) {
            for (std::uint32_t theirs = 0; theirs < earlier.size(); ++theirs) {
                const std::uint32_t size = matching_tokens(&earlier[theirs], &later[ours], 1);
                if (size > longest.size) longest = {theirs, ours, size};
            }
        }
        if (longest.size < kLeast) return false;
        earlier.replace(longest.earlier, longest.size, longest.size, UnpairedText::kTaken);
        later.replace(longest.later, longest.size, longest.size, UnpairedText::kTaken);
        return true;
    }

    std::size_t tiled_tokens(const std::vector<Stretch>& earlier, const std::vector<Stretch>& later,
                             std::size_t of_stretch) {
        std::size_t tokens = 0;
        for (const Tile& each : tile(earlier, later, 50, job_))
            tokens += each.later == of_stretch ? each.size : 0;
        return tokens;
    }

    Job job_;

private:
    std::mt19937 engine_{12};
};

TEST_F(Tiling, PairsMovedAndCopiedBlocksAsThePlainSearchDoes) {
    for (int round = 0; round < 100; ++round) {
        std::vector<std::string> blocks(1 + below(6));
        std::string earlier;
        std::string later;
        for (std::string& block : blocks) earlier += (block = text(1 + below(70))) + '<';
        for (std::size_t left = below(9); left > 0; --left) later += blocks[below(blocks.size())] + '>';
        const auto fast = left_by_fast_search(earlier, later);
        while (take_longest(earlier, later)) continue;
        ASSERT_EQ(fast, std::pair(earlier, later)) << "round " << round;
    }
}

TEST_F(Tiling, LeavesNoMatchInRepetitiveText) {
    for (int round = 0; round < 200; ++round) {
        const std::string_view characters = std::string_view("aaaaab;").substr(below(6));
        auto [earlier, later] =
            left_by_fast_search(text(below(300), characters), text(below(300), characters));
        ASSERT_EQ(std::ranges::count(earlier, UnpairedText::kTaken),
                  std::ranges::count(later, UnpairedText::kTaken));
        ASSERT_FALSE(take_longest(earlier, later)) << "round " << round;
    }
}

TEST_F(Tiling, UsesEachTokenOnceAndPairsOnlyEqualShapes) {
    for (int round = 0; round < 200; ++round) {
        std::array<std::vector<Stretch>, 2> sides;
        for (std::vector<Stretch>& side : sides) {
            while (below(4) > 0) side.push_back({text(1, "xyz"), text(below(200), "aab1;")});
        }
        auto [earlier, later] = sides;
        for (const Tile& each : tile(sides[0], sides[1], static_cast<std::uint32_t>(1 + below(50)), job_)) {
            for (std::uint32_t at = 0; at < each.size; ++at) {
                const char theirs =
                    std::exchange(earlier.at(each.earlier).skeleton.at(each.earlier_begin + at), '<');
                const char ours = std::exchange(later.at(each.later).skeleton.at(each.later_begin + at), '>');
                ASSERT_EQ(shape_of(theirs), shape_of(ours)) << "round " << round;
            }
        }
    }
}

TEST_F(Tiling, TheOriginalLeavesNothingForItsCopy) {
    const std::string code = text(100);
    const std::vector<Stretch> later{{"copy", code}, {"original", code}};
    EXPECT_EQ(tiled_tokens({{"original", code}}, later, 0), 0);
    EXPECT_EQ(tiled_tokens({{"original", code}}, later, 1), code.size());
}

TEST_F(Tiling, FollowsCodeThatIsMovedRenamedAndEdited) {
    const std::string code = text(100, "abcdefgh(),;=+ABC");
    std::string changed = code;
    for (char& character : changed)
        character = shape_of(character) == 'a' ? static_cast<char>(character + 1) : character;
    changed.insert(80, "[[]]");
    EXPECT_EQ(tiled_tokens({{"old", code}}, {{"new", changed}}, 0), code.size());
}

}  // namespace
}  // namespace clonewheel::clones
