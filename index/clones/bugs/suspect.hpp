// The rules find the same slip from several sides, and some slips are surer than others of one confidence. So
// until the list is put in order, a bug has its points with it.
#pragma once

#include "index/clones/types/bug.hpp"

namespace clonewheel::clones {

struct Suspect {
    Bug bug;                            ///< without its id and confidence
    int points = 0;                     ///< see weights.hpp
    bool expects_unknown_name = false;  ///< the bug's region does not have the expected name
};

}  // namespace clonewheel::clones
