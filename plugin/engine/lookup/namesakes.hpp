// Two functions may do the same with no code in common. Their shapes cannot show that, but their names may.
#pragma once

#include <vector>

#include "base/job.hpp"
#include "corpus/corpus.hpp"

namespace clonewheel::engine::lookup {

/// The functions in other files that have the name of an outermost function of `snippet`, unless many have.
[[nodiscard]] std::vector<Fragment> namesakes_of(const Corpus& corpus, const Fragment& snippet,
                                                 const Job& job);

}  // namespace clonewheel::engine::lookup
