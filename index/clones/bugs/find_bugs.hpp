// The rules look at one region each, and know nothing of each other. This runs them on a language group, and
// makes one list of what they find in all groups.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "index/clones/bugs/suspect.hpp"
#include "index/clones/repeats/search.hpp"

namespace clonewheel::clones {

/// The decoded text of a file; empty if it is no longer there.
using TextOfFile = std::function<std::string(FileId)>;

/// What the rules `forgotten-rename` and `repeated` find in the scanned code of one group.
[[nodiscard]] std::vector<Suspect> suspects_in(const Search& search);

/// The bugs of at least this confidence, one for each line, the surest first.
[[nodiscard]] std::vector<Bug> list_bugs(const Corpus& corpus, std::vector<Suspect> suspects,
                                         Confidence least, const TextOfFile& text_of);

}  // namespace clonewheel::clones
