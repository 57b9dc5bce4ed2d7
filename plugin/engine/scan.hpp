// Users ask for more than the clones: which are new to a baseline, which touch a change, and whether a gate
// fails. Those steps are here, so that every host applies them alike.
#pragma once

#include <string>
#include <vector>

#include "base/job.hpp"
#include "index/clones/types/findings.hpp"
#include "plugin/engine/gates/verdicts.hpp"
#include "plugin/engine/settings/settings.hpp"
#include "plugin/engine/workspace/workspace.hpp"

namespace clonewheel::engine {

/// Workspace::find_clones, and then apply_baseline_and_changes().
[[nodiscard]] clones::Findings scan(const Workspace& workspace, const Settings& settings, Job& job,
                                    Notes* notes = nullptr);

/// Tells what is new, if `settings` name a baseline or a revision. With a revision, it keeps only the classes
/// that are new or touch changed lines. Failures are those of base/error.hpp.
[[nodiscard]] clones::Findings apply_baseline_and_changes(const Workspace& workspace,
                                                          clones::Findings findings, const Settings& settings,
                                                          Job& job, Notes* notes = nullptr);

/// A message for each gate that fails. Without an earlier state, every class counts as new.
[[nodiscard]] std::vector<std::string> failed_gates(const clones::Findings& findings,
                                                    const Settings& settings);

}  // namespace clonewheel::engine
