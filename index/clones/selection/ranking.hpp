// Selection decides which classes are told. This decides which a reader meets first.
#pragma once

#include <span>
#include <vector>

#include "index/clones/repeats/search.hpp"
#include "index/clones/selection/select.hpp"

namespace clonewheel::clones {

/// How much a reader is likely to gain from acting on each class, given in the order of their selection. Only
/// the order of the values means anything.
[[nodiscard]] std::vector<double> worth_of(const Search& search, std::span<const Selected> selected);

}  // namespace clonewheel::clones
