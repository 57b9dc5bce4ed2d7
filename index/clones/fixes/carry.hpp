// Code that looks like the place of one edit is not yet a copy that needs the fix. All edits of the fix must
// find their place in it, it must have the mistake, and it must not have the remedy.
#pragma once

#include <optional>
#include <vector>

#include "index/clones/fixes/context.hpp"
#include "index/clones/fixes/renaming.hpp"

namespace clonewheel::clones {

/// How a fix would be made in another copy.
struct CarriedFix {
    const Fix* fix = nullptr;
    Fragment copy;                      ///< all that matches around the edits
    std::vector<ContextMatch> matches;  ///< one for each edit
    Renaming renaming;
    int evidence = 0;  ///< that it is a copy, in the points of thresholds.hpp

    /// The tokens of the copy that an edit replaces.
    [[nodiscard]] TokenRange lines_of(std::size_t edit) const {
        return {matches[edit].at, matches[edit].at + fix->edits[edit].before.size()};
    }
};

/// Carries a fix to the function `copy` of a `file`, in which its edit number `edit` has this `match`.
[[nodiscard]] std::optional<CarriedFix> carry(const Fix& fix, std::size_t edit, const ContextMatch& match,
                                              FileId file, const Surroundings& copy,
                                              const Vocabulary& vocabulary);

}  // namespace clonewheel::clones
