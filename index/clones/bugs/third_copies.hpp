// Two copies cannot say whether a name should follow a change or stay. A third often can: beside `z` it has
// either `min_z` or, again, `min_x`.
#pragma once

#include <string_view>

#include "index/clones/bugs/leftovers.hpp"

namespace clonewheel::clones {

/// What any of the further copies near a leftover has in its place.
struct ThirdCopies {
    bool agrees = false;      ///< a name that follows that copy's own change
    bool keeps = false;       ///< the same name
    bool differs = false;     ///< another name
    bool is_crossed = false;  ///< the expected name, in a copy that does not make the change
};

[[nodiscard]] ThirdCopies third_copies(const Leftover& leftover, std::string_view expected, Pairer& pairer);

}  // namespace clonewheel::clones
