// A report lists classes, in an order that suits a reader. These are the steps from candidates to that list.
// They are apart because each needs more than the one before: a cluster, a group of languages, and then all.
#pragma once

#include <span>
#include <vector>

#include "index/clones/repeats/search.hpp"
#include "index/clones/selection/ranking.hpp"

namespace clonewheel::clones {

[[nodiscard]] CloneClass class_of(const Corpus& corpus, Candidate candidate);

/// The classes that are selected from one of clusters_of(), in the order of their selection.
[[nodiscard]] std::vector<Ranked> classes_of_cluster(const Search& search, std::vector<Candidate> cluster);

/// Completes the classes of all the clusters of a search. `forgotten` are those in its near misses,
/// ascending.
void finish_classes(const Search& search, std::span<const ForgottenRename> forgotten,
                    std::vector<Ranked>& classes);

/// By role, and then the most important first.
[[nodiscard]] std::vector<CloneClass> in_order_of_report(std::vector<std::vector<Ranked>> by_group);

}  // namespace clonewheel::clones
