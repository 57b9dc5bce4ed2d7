// A baseline accepts a bug by its id. So the id must stay when the code moves or other lines change, and yet
// not let a new bug pass for one that was accepted.
#pragma once

#include <span>

#include "corpus/corpus.hpp"
#include "index/clones/types/bug.hpp"

namespace clonewheel::clones {

/// Makes each id from the rule, the name of the function, the tokens of the clause, and the place among them.
/// Bugs of one file that agree in all that are numbered from the top.
void set_ids(const Corpus& corpus, std::span<Bug> bugs);

}  // namespace clonewheel::clones
