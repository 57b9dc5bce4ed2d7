// A snippet cannot be aligned with all of a project, and an index of the project would be out of date after
// each edit. So one pass over the tokens finds the runs that they share with the snippet, and chains those.
#pragma once

#include <vector>

#include "base/job.hpp"
#include "corpus/corpus.hpp"

namespace clonewheel::engine::lookup {

/// Runs of tokens with equal shapes, which follow each other closely in both the snippet and the place.
struct Chain {
    TokenRange part;  ///< of the snippet
    Fragment place;
    int score = 0;  ///< grows with the runs' lengths and their equal names, and falls with the gaps
};

/// The best chains between `snippet` and the other files' code of its language group, the best first.
[[nodiscard]] std::vector<Chain> chains_to(const Corpus& corpus, const Fragment& snippet, const Job& job);

}  // namespace clonewheel::engine::lookup
