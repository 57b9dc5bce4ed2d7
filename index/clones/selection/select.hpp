// Candidates repeat each other: one copy yields a class for every subset of its places that shares a few
// tokens more. They are taken greedily, each time the one that tells most beyond those already selected.
#pragma once

#include <vector>

#include "index/clones/repeats/search.hpp"

namespace clonewheel::clones {

struct Selected {
    Candidate candidate;
    double importance = 0;
};

/// Whether a candidate has enough lines, and has occurrences in the inputs that are to be compared.
[[nodiscard]] bool is_wanted(const Search& search, const Candidate& candidate);

/// How important a class is of which `new_copies` copies are news. It may be a fraction.
[[nodiscard]] double importance_of(std::uint32_t substance, double new_copies);

/// The candidates that join fragments which the others do not. Near misses go first, and so
/// replace their pieces. The result does not depend on the order of `candidates`.
[[nodiscard]] std::vector<Selected> select(const Search& search, std::vector<Candidate> candidates);

}  // namespace clonewheel::clones
