// The pBWT holds a rank for each parameter where the text holds a distance, so construction and inversion
// must convert between the two, which they do in text order. A parameter's rank is the number of distinct
// parameters after it, up to and including its next use.
#pragma once

#include <span>
#include <stop_token>

#include "index/pbwt/types.hpp"

namespace clonewheel::pbwt {

/// What stands for the last use of a parameter.
enum class Ranks {
    NoneForLastUse,  ///< kNone, which keeps ranks small
    Wrapped,         ///< as published: the search for the next use goes on at the start of the text
};

/// O(n log n) time.
[[nodiscard]] Array<Code> codes_of_text(std::span<const Symbol> text, Ranks ranks,
                                        const std::stop_token& stop = {});

/// Undoes codes_of_text(), in place, with a move-to-front list. O(n log n) time. A rank beyond the list is
/// a last use if ranks wrap; if they do not, this throws CorruptData.
[[nodiscard]] Array<Symbol> text_of_codes(Array<Code> codes, Ranks ranks, const std::stop_token& stop = {});

}  // namespace clonewheel::pbwt
