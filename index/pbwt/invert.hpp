// An archive stores only the pBWT, because the text and its suffix array can both be recovered from it. The
// archive may be damaged, so the inversion also checks that its input is a pBWT.
#pragma once

#include <stop_token>

#include "index/pbwt/types.hpp"

namespace clonewheel::pbwt {

struct SortedText {
    Array<Symbol> text;  ///< prev-encoded
    Array<TextPos> psa;
};

/// Undoes transform(). O(n log n) time, O(n) space.
/// Throws CorruptData if `bwt` is not the transform of any p-string.
[[nodiscard]] SortedText invert(Array<Code> bwt, const std::stop_token& stop = {});

}  // namespace clonewheel::pbwt
