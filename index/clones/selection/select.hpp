// Candidates repeat each other: one copy yields a candidate for every subset of its occurrences that shares a
// few more tokens. To report each copy once, they are selected greedily, each time the one that adds most to
// those already selected.
#pragma once

#include <vector>

#include "index/clones/repeats/search.hpp"

namespace clonewheel::clones {

struct Selected {
    Candidate candidate;
    double importance = 0;
};

/// Keeps the candidates that have enough lines, and have occurrences in the inputs that are to be compared.
void drop_unwanted(const Search& search, std::vector<Candidate>& candidates);

/// The importance of a class that adds `new_copies` unreported copies, which may be a fraction.
[[nodiscard]] double importance_of(std::uint32_t substance, double new_copies);

/// Selects the candidates that report copies which the others do not. Near misses go first, and so replace
/// their pieces. The result does not depend on the order of `candidates`.
[[nodiscard]] std::vector<Selected> select(const Search& search, std::vector<Candidate> candidates);

}  // namespace clonewheel::clones
