// A mistake that was copied is often mended in one copy only. The rule `unfixed-copy` looks at a change while
// it is made, and finds the copies that it has left behind. It works on tokens; the engine asks git for the
// earlier code, and writes the patches.
#pragma once

#include <functional>
#include <span>
#include <string>
#include <vector>

#include "base/job.hpp"
#include "index/clones/fixes/carry.hpp"
#include "index/clones/types/bug.hpp"

namespace clonewheel::clones {

/// Gives the patch for some fixes from one file, which are carried to one copy and are in order.
using PatchWriter = std::function<std::string(std::span<const CarriedFix>)>;

/// The copies in the scanned product code that lack a fix of the change, down to a `confidence`.
[[nodiscard]] std::vector<Bug> find_unfixed_copies(const Corpus& corpus, const Change& change,
                                                   Confidence confidence, const PatchWriter& patch_of,
                                                   Job& job);

}  // namespace clonewheel::clones
