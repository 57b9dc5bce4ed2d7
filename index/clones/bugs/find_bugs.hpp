// The rules find the same slip from several sides, and in each group of languages by itself. This makes one
// list of it all, as a report gives it.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "index/clones/bugs/suspect.hpp"

namespace clonewheel::clones {

/// The decoded text of a file; empty if it is no longer there.
using TextOfFile = std::function<std::string(FileId)>;

/// The bugs of at least this confidence, one for each line, the surest first.
[[nodiscard]] std::vector<Bug> list_bugs(const Corpus& corpus, std::vector<Suspect> suspects,
                                         Confidence least, const TextOfFile& text_of);

}  // namespace clonewheel::clones
