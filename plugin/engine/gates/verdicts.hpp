// `--baseline`, `--changed-since` and `--staged` each name an earlier state, and may be given together. A
// class is new only if it is new to all of them, so their verdicts are combined in one place.
#pragma once

#include <span>
#include <vector>

#include "index/clones/types/findings.hpp"

namespace clonewheel::engine {

/// For each of some classes, the copies that an earlier state did not have. A class without any is not new.
using NewCopies = std::vector<std::vector<clones::Occurrence>>;

[[nodiscard]] inline bool is_new(const clones::CloneClass& clone) {
    return clone.is_new == true;
}

/// Those of some `copies` that are marked as new in the class.
[[nodiscard]] std::vector<clones::Occurrence> marked_among(const clones::CloneClass& clone,
                                                           const std::vector<clones::Occurrence>& copies);

/// Marks the copies that two earlier states both lack. If they blame different ones, `copies` win: they are
/// from the state that is asked later, which is a revision and knows more than a baseline does.
void narrow_marks(clones::CloneClass& clone, std::vector<clones::Occurrence> copies);

/// Takes one more earlier state into account.
void add_verdicts(std::span<clones::CloneClass> classes, NewCopies copies);

}  // namespace clonewheel::engine
