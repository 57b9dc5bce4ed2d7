// After an edit, only the repeats with some fingerprints are looked for again. Sorting the whole corpus for
// them would take as long as a scan, so this finds the little code that they can lie in.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "index/clones/repeats/fingerprints.hpp"
#include "index/clones/repeats/search.hpp"

namespace clonewheel::clones {

using SharedMinimizers = std::shared_ptr<const std::vector<Minimizer>>;

/// Parts of the search's scope, ascending and apart. Among the maximal repeats of at least `--min-tokens`,
/// they have the same ones with any of the `fingerprints` as the whole scope. `minimizers` are by FileId.
[[nodiscard]] std::vector<Occurrence> affected_parts(const Search& search,
                                                     std::span<const SharedMinimizers> minimizers,
                                                     const FingerprintSet& fingerprints);

}  // namespace clonewheel::clones
