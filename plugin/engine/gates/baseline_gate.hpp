// A baseline tells which classes and bugs a team has accepted. It may be from another release, or differ from
// the one that is staged, so its verdict takes more than a lookup.
#pragma once

#include "plugin/engine/gates/baseline.hpp"
#include "plugin/engine/workspace/workspace.hpp"

namespace clonewheel::engine {

/// Sets in each class what is new to the baseline, which is that of `settings`, and in each class and bug
/// whether it is accepted, and why.
void judge_by_baseline(const Workspace& workspace, BaselineFile baseline, clones::Findings& findings,
                       const Settings& settings, Job& job, Notes& notes);

}  // namespace clonewheel::engine
