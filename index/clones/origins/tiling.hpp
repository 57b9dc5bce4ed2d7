// A diff would tell which code is old, but it takes moved code for new. So earlier and later code are paired
// by greedy string tiling (Wise, 1993): the longest matches first, wherever they are, and each token in at
// most one. The last part is what tells a copy from a move: the original uses up the earlier tokens, and none
// are left for the copy.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "base/job.hpp"

namespace clonewheel::clones {

/// The skeleton of a file, or of a part of one.
struct Stretch {
    std::string file;  ///< any text that tells files apart, such as the path
    std::string skeleton;

    friend auto operator<=>(const Stretch&, const Stretch&) = default;
};

/// Tokens of a later stretch that stand for as many of an earlier one.
struct Tile {
    std::uint32_t later = 0;  ///< the index of the stretch
    std::uint32_t later_begin = 0;
    std::uint32_t earlier = 0;
    std::uint32_t earlier_begin = 0;
    std::uint32_t size = 0;

    friend auto operator<=>(const Tile&, const Tile&) = default;
};

/// Ascending. Of matches that are about as long, those with the same names go first, and then those within a
/// file. Tiles are continued past small edits. A match of `enough` tokens is never too short to be a tile.
[[nodiscard]] std::vector<Tile> tile(std::span<const Stretch> earlier, std::span<const Stretch> later,
                                     std::uint32_t enough, const Job& job);

}  // namespace clonewheel::clones
