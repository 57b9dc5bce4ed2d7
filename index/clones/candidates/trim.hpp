// A maximal repeat starts and ends wherever the tokens happen to differ, often in the middle of a statement.
// A reader wants whole statements, so repeats are trimmed before they become candidates.
#pragma once

#include <vector>

#include "index/clones/repeats/search.hpp"

namespace clonewheel::clones {

/// The part of `range` from its first whole unit to its last. Where it runs into a neighbouring function
/// for fewer than `min_tokens`, that stub is left out. May be empty.
[[nodiscard]] TokenRange trim(const UnitTree& unit_tree, TokenRange range, std::uint32_t min_tokens);

/// Cuts matching `copies` down to `part` of the first, and to the same part of the others.
void narrow(std::vector<Occurrence>& copies, TokenRange part);

/// Chooses the part of the first of some matching copies that is to be kept of each. May give an empty one.
using Trimmer = TokenRange (*)(const Search& search, const Copies& copies);

/// Trims at places where each of the copies has the edge of a unit.
[[nodiscard]] TokenRange trim_to_units(const Search& search, const Copies& copies);

/// What is left of matching copies once they are trimmed, cut to a length at which they do not overlap, and
/// cut where they run from one block into the next. Pieces that are too short are left out.
[[nodiscard]] std::vector<Copies> trimmed_pieces(const Search& search, Copies copies, Trimmer trimmer);

}  // namespace clonewheel::clones
