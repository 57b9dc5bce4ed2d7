// Reports lead with totals, and gates can be set on them. They are counted apart from the search, since a
// gate may drop classes afterwards.
#pragma once

#include <vector>

#include "corpus/corpus.hpp"
#include "index/clones/types/findings.hpp"

namespace clonewheel::clones {

/// Adds the summary, the coverage and the families to `classes`.
[[nodiscard]] Findings summarize(const Corpus& corpus, std::vector<CloneClass> classes);

}  // namespace clonewheel::clones
