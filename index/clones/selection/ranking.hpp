// Few people read past the first page of a report, and the largest class is not always the most useful. So
// the selected classes are ordered by how much a reader is likely to gain from merging their copies.
#pragma once

#include <span>
#include <vector>

#include "index/clones/repeats/search.hpp"
#include "index/clones/selection/select.hpp"

namespace clonewheel::clones {

struct Ranked {
    CloneClass clone;
    double score =
        0;  ///< how much a reader is likely to gain from it; only the order of scores means anything
};

/// The order of a report: by role, and then by score.
[[nodiscard]] bool ranks_before(const Ranked* one, const Ranked* other);

/// The scores of the classes of one cluster, given in the order of their selection.
[[nodiscard]] std::vector<double> ranking_scores(const Search& search, std::span<const Selected> selected);

/// A first page should show ten different things. So this lowers the score of a further piece of two files
/// that were copied, and of a variant of a class that is listed already. `classes` are all of a search.
void demote_repeated_subjects(const Search& search, std::span<Ranked> classes);

}  // namespace clonewheel::clones
