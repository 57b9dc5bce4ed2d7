// The author of a change wants to see the clones that it touches, not all those of the project. The other
// copy may be in unchanged code, so `--changed-since` scans everything and filters the classes afterwards.
#pragma once

#include <string>
#include <vector>

#include "base/job.hpp"
#include "index/clones/types/findings.hpp"
#include "plugin/engine/settings/settings.hpp"
#include "plugin/engine/workspace/workspace.hpp"

namespace clonewheel::engine {

/// Drops the classes that touch no scanned line which was added or changed since `settings.changed_since`,
/// committed or not. Throws UsageError if there is no repository or no such revision, and IoError.
void keep_changed(const Workspace& workspace, std::vector<clones::CloneClass>& classes,
                  const Settings& settings, Job& job);

}  // namespace clonewheel::engine
