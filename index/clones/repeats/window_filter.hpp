// Most code is not copied, and sorting its suffixes would be most of the cost of the index. So a cheap pass
// hashes every window of tokens first, and keeps only the parts whose windows occur twice.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "base/job.hpp"
#include "corpus/corpus.hpp"
#include "index/clones/types/findings.hpp"
#include "index/clones/types/options.hpp"

namespace clonewheel::clones {

/// Parts of `stretches` that hold every repeat of `min_length` or more tokens, and little else.
/// They have the same maximal repeats of that length as the whole. Both lists are ascending and apart.
[[nodiscard]] std::vector<Occurrence> repeated_parts(const Corpus& corpus,
                                                     std::span<const Occurrence> stretches,
                                                     std::uint32_t min_length, const Options& options,
                                                     const Job& job);

}  // namespace clonewheel::clones
