// The first question about a leftover is how thoroughly the copy made the change elsewhere. One name that was
// kept among many that were changed is suspect; one among many that were kept is not.
#pragma once

#include <cstdint>

#include "index/clones/bugs/leftovers.hpp"

namespace clonewheel::clones {

/// Counts the other pairs of names in a leftover's pairing.
struct Changes {
    std::uint32_t made = 0;            ///< the substitution was made
    std::uint32_t of_same_name = 0;    ///< of those, in the name that was kept
    std::uint32_t before = 0;          ///< of those, before the leftover
    std::uint32_t same_name_kept = 0;  ///< the substitution applies, but was not made
    std::uint32_t other_names_kept = 0;
    std::uint32_t made_otherwise = 0;  ///< its old words were replaced by others
    std::uint32_t unrelated = 0;       ///< names that differ in other ways
};

[[nodiscard]] Changes changes_of(const Leftover& leftover);

/// Whether another name of the original stands for two different ones in the copy.
[[nodiscard]] bool breaks_renaming(const Leftover& leftover);

}  // namespace clonewheel::clones
