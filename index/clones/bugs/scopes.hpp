// Some facts outweigh all clues. A variable that the copy declares may have any name, and one that only the
// original declares cannot be meant. A corpus has no symbol table, so scopes are taken to be functions.
#pragma once

#include <optional>

#include "index/clones/bugs/changes.hpp"

namespace clonewheel::clones {

/// Whether the name is no leftover at all, because it is being defined, or is another thing of the same name.
/// `expected` is null if the copy's region does not have it.
[[nodiscard]] bool is_excused(const Leftover& leftover, const Name* expected);

/// Nothing unless the name is a variable of the original, and the copy has `expected` in its place. Then it
/// is likely a bug, or only possibly if a field or an outer variable has that name too.
[[nodiscard]] std::optional<Confidence> judge_variable(const Leftover& leftover, const Changes& changes,
                                                       const Name* expected);

}  // namespace clonewheel::clones
