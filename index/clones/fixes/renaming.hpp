// A fix is written in the names of the copy that it was made in. For another copy, each of them is replaced
// by its partner there. A name that the fix brings in has no partner, so that is made by analogy.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <string>

#include "index/clones/fixes/context.hpp"
#include "index/clones/fixes/fixes.hpp"

namespace clonewheel::clones {

/// From names of the fixed code to those of a copy.
using Renaming = std::map<std::string_view, std::string>;

/// Has each name that the fix adds. `matches` are those of its edits. Nothing if the fix needs a variable
/// that the copy lacks.
[[nodiscard]] std::optional<Renaming> renaming_for(const Fix& fix, std::span<const ContextMatch> matches,
                                                   const Surroundings& copy, const Vocabulary& vocabulary);

}  // namespace clonewheel::clones
