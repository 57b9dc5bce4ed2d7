// `--baseline`, `--changed-since` and `--staged` each name an earlier state, and may be given together. A
// class is new only if it is new to all of them, so they are applied in one place.
#pragma once

#include <string>
#include <vector>

#include "plugin/engine/gates/baseline.hpp"
#include "plugin/engine/workspace/workspace.hpp"

namespace clonewheel::engine {

/// What the user should know of a result, though nothing failed: one sentence each.
using Notes = std::vector<std::string>;

/// Sets in each class what is new to the baseline in the file `settings.baseline`, what that accepts, and
/// why.
void judge_by_baseline(const Workspace& workspace, std::vector<clones::CloneClass>& classes,
                       const Settings& settings, Job& job, Notes& notes);

/// Sets in each class what is new to the revision of `--changed-since` or `--staged`; one that a baseline
/// accepts stays accepted. Then drops the classes that are not new and have no changed line.
void judge_by_revision(const Workspace& workspace, std::vector<clones::CloneClass>& classes,
                       const Settings& settings, Job& job);

}  // namespace clonewheel::engine
