// Clone classes start as the maximal repeats of the text. Code with k copies has about k² pairs, so each
// repeat is given as one interval of the suffix array, and pairs are never listed.
#pragma once

#include <functional>
#include <span>
#include <stop_token>

#include "index/pbwt/types.hpp"

namespace clonewheel::pbwt {

/// All p-matching substrings of one length, which hold no separator and cannot all grow on either side.
struct Repeat {
    std::span<const TextPos> starts;  ///< a part of the pSA: two or more, in no useful order
    std::uint32_t length = 0;
    // There may be far more starts in all than symbols in the text. These two let a caller
    // turn a repeat down without reading its starts.
    TextPos first = 0;  ///< the smallest start
    /// The distance between the two smallest starts or the two largest, whichever is less.
    std::uint32_t spacing = 0;
};

/// Visits each maximal repeat of at least `min_length` symbols, on this thread. O(n log n) time.
void for_each_repeat(std::span<const Symbol> text, std::span<const TextPos> psa, std::uint32_t min_length,
                     const std::function<void(const Repeat&)>& visit, const std::stop_token& stop = {});

}  // namespace clonewheel::pbwt
