// Few people read past the first page of a report, and the largest class is not always the most useful. So
// the selected classes are ordered by how much a reader is likely to gain from merging their copies.
#pragma once

#include <span>
#include <vector>

#include "index/clones/repeats/search.hpp"
#include "index/clones/selection/select.hpp"

namespace clonewheel::clones {

/// How much a reader is likely to gain from acting on each class, given in the order of their selection. Only
/// the order of the values means anything.
[[nodiscard]] std::vector<double> ranking_scores(const Search& search, std::span<const Selected> selected);

}  // namespace clonewheel::clones
