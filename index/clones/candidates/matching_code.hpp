// On real code nearly all maximal repeats are noise. A repeat becomes a candidate only if, once trimmed, it
// shows evidence of copying: enough substance, a whole function, or equal tables.
#pragma once

#include <span>
#include <vector>

#include "index/clones/repeats/match_text.hpp"
#include "index/clones/repeats/search.hpp"
#include "index/pbwt/repeats.hpp"

namespace clonewheel::clones {

/// Whether a repeat matches itself a short way on. A run of n like pieces has n such repeats, with
/// n²/2 starts in all, and only the shortest says anything.
[[nodiscard]] constexpr bool is_periodic(const pbwt::Repeat& repeat) {
    return repeat.spacing <= repeat.length / 2;
}

/// Trims some matching copies, and adds a candidate for each piece that shows evidence of copying.
void add_matching_code(const Search& search, Copies copies, std::vector<Candidate>& found);

/// The repeats that are long enough, trimmed to whole units, without the noise.
[[nodiscard]] std::vector<Candidate> candidates_from(const Search& search, const MatchText& text,
                                                     std::span<const pbwt::Repeat> repeats);

}  // namespace clonewheel::clones
