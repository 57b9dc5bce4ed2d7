// Joining every two files that share a clone would make one family of the whole project, through its
// boilerplate. So a link must be a large part of both files, and among the strongest that either has.
#pragma once

#include <span>
#include <vector>

#include "corpus/corpus.hpp"
#include "index/clones/types/findings.hpp"

namespace clonewheel::clones {

/// The largest first. A family's shared tokens are those of the strongest links that connect it.
[[nodiscard]] std::vector<Family> families_of(const Corpus& corpus, std::span<const CloneClass> classes);

}  // namespace clonewheel::clones
