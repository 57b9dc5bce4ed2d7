// Finding the copies of a snippet should not take a pass over the corpus. The suffixes that start with a
// p-match of it are adjacent in the suffix array, so two binary searches find them all.
#pragma once

#include <span>

#include "index/pbwt/types.hpp"

namespace clonewheel::pbwt {

/// The part of the pSA whose suffixes start with a p-match of the prev-encoded `pattern`.
[[nodiscard]] std::span<const TextPos> search(std::span<const Symbol> text, std::span<const TextPos> psa,
                                              std::span<const Symbol> pattern);

}  // namespace clonewheel::pbwt
