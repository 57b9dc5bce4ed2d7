// Any two runs of assignments, fields or prototypes may have the same shape, since nothing in one statement
// depends on another. A prototype also repeats the head of its function, because the language demands it.
// Neither match proves a copy, so both get further checks here.
#pragma once

#include <vector>

#include "index/clones/repeats/search.hpp"

namespace clonewheel::clones {

/// Whether a fragment is a run of short assignments or declarations, with no logic among them.
[[nodiscard]] bool is_run_of_declarations(const Search& search, const Occurrence& fragment);

/// Sorts copies into sets that share enough of their names and values for the group's evidence. Some are in
/// none.
[[nodiscard]] std::vector<Copies> by_shared_spellings(const Search& search, const Copies& copies);

/// Sorts copies into those that are mostly the head of a function with a body, and the others.
[[nodiscard]] std::vector<Copies> split_definitions_from_prototypes(const Search& search,
                                                                    const Copies& copies);

}  // namespace clonewheel::clones
