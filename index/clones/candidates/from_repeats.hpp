// The searches by shape and for equal text both make candidates of each repeat. A candidate keeps the
// fingerprint of its repeat, so that a live index can tell which ones an edit has made void.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "index/clones/repeats/match_text.hpp"
#include "index/clones/repeats/search.hpp"
#include "index/pbwt/repeats.hpp"

namespace clonewheel::clones {

/// What `add` appends for each of the `repeats` that is long enough, and that the search looks for. It is
/// called on all cores.
[[nodiscard]] std::vector<Candidate> from_each_repeat(
    const Search& search, const MatchText& text, std::span<const pbwt::Repeat> repeats,
    const std::function<void(const pbwt::Repeat&, std::vector<Candidate>&)>& add);

}  // namespace clonewheel::clones
