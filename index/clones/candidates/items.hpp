// Equal text may lie within one statement, where trimming to whole units would leave nothing. It is then cut
// between *items*: the cells of a table, the arguments of a call, the links of a chain, the attributes of an
// element, or the operands of a long condition.
#pragma once

#include "index/clones/repeats/search.hpp"

namespace clonewheel::clones {

/// The part of the first of some equal copies from its first whole item to its last. May be empty.
[[nodiscard]] TokenRange trim_to_items(const Search& search, const Copies& copies);

}  // namespace clonewheel::clones
