// Of some ten thousand names that copies keep, one is a slip. This gathers the clues that tell it from the
// others, the cheapest first, and adds up their weights.
#pragma once

#include <optional>
#include <string>

#include "index/clones/bugs/leftovers.hpp"

namespace clonewheel::clones {

struct Score {
    int points = 0;
    std::string expected;  ///< with a member's leading dot
};

/// Nothing if the points are too few for a possible bug. Whether other files have the expected name is not
/// counted. `pairer` must be of the copy's region, and not the one that holds the leftover's pairing.
[[nodiscard]] std::optional<Score> score_of(const Leftover& leftover, Pairer& pairer);

}  // namespace clonewheel::clones
