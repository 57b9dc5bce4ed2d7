// Aligning every function with every other would take quadratic time. So the seeds choose the pairs that are
// worth it: functions that share long or rare seeds, and have enough tokens in common.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "index/clones/repeats/match_text.hpp"
#include "index/clones/repeats/search.hpp"
#include "index/pbwt/repeats.hpp"

namespace clonewheel::clones {

/// Two indexes into a list of functions.
struct FunctionPair {
    std::uint32_t smaller = 0;  ///< of two with one size, the earlier
    std::uint32_t larger = 0;
    float evidence = 0;  ///< the more, the longer and the rarer the seeds that the two share
};

/// The pairs of `functions` that the `seeds` suggest, each once. They are in order of the size of `smaller`,
/// and those that share it stand together.
[[nodiscard]] std::vector<FunctionPair> suggested_pairs(const Search& search, const MatchText& text,
                                                        std::span<const pbwt::Repeat> seeds,
                                                        std::span<const Copies> functions);

}  // namespace clonewheel::clones
