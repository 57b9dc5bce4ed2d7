// A false alarm on one line should be silenced on that line, as with any linter. Tokens keep no comments, but
// bugs are few, so the marker is looked for in the text of just their files.
#pragma once

#include <vector>

#include "index/clones/types/bug.hpp"
#include "plugin/engine/workspace/workspace.hpp"

namespace clonewheel::engine {

/// Drops the bugs that have `clonewheel:ignore` in a comment on their line, or on a line without code above
/// it.
void drop_silenced(const Workspace& workspace, std::vector<clones::Bug>& bugs);

}  // namespace clonewheel::engine
