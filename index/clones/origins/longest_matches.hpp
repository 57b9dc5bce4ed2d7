// Comparing every place with every other to find the longest match would take quadratic time. As in Wise's
// running Karp-Rabin method, windows of one length are matched by their hashes, and that length is halved
// round by round.
#pragma once

#include <span>
#include <vector>

#include "base/job.hpp"
#include "index/clones/origins/unpaired_text.hpp"

namespace clonewheel::clones {

/// Where to look for matches, on one side.
struct SearchedText {
    UnpairedText& text;
    std::span<const TokenRange> ranges;  ///< whole stretches
};

/// Takes matches, the long ones first, until none of `least` tokens is left.
[[nodiscard]] std::vector<Match> take_longest_matches(const SearchedText& earlier, const SearchedText& later,
                                                      Names names, std::uint32_t least, const Job& job);

}  // namespace clonewheel::clones
