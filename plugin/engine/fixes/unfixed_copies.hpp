// The search for unfixed copies knows only tokens. This gives it the earlier code from git, and turns what it
// finds into patches.
#pragma once

#include <vector>

#include "index/clones/types/bug.hpp"
#include "plugin/engine/gates/changes.hpp"

namespace clonewheel::engine {

/// `changes` must be those of all scanned files.
[[nodiscard]] std::vector<clones::Bug> unfixed_copies(const Workspace& workspace, const Changes& changes,
                                                      clones::Confidence confidence, Job& job);

}  // namespace clonewheel::engine
