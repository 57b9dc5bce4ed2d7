// A fragment that starts inside one block and ends inside the next cannot be made a function, and is hard to
// read. So it is cut in two, and each side is reported by itself.
#pragma once

#include <vector>

#include "index/clones/repeats/search.hpp"

namespace clonewheel::clones {

/// The fragment itself; or, if it leaves one block and then enters another, its two sides. A stub of a
/// neighbouring block is left out.
[[nodiscard]] std::vector<TokenRange> cut_between_blocks(const Search& search, const Occurrence& fragment);

}  // namespace clonewheel::clones
