// Users ask for more than the clones: which are new to a baseline, which touch a change, and whether a gate
// fails. Those steps are here, so that every host applies them alike.
#pragma once

#include <string>
#include <vector>

#include "base/job.hpp"
#include "index/clones/types/findings.hpp"
#include "plugin/engine/settings/settings.hpp"
#include "plugin/engine/workspace/workspace.hpp"

namespace clonewheel::engine {

/// What the user should know of a result, though nothing failed: one sentence each.
using Notes = std::vector<std::string>;

/// Workspace::find_clones, and then apply_baseline_and_changes().
[[nodiscard]] clones::Findings scan(const Workspace& workspace, const Settings& settings, Job& job,
                                    Notes* notes = nullptr);

/// Sets `is_new` if `settings.baseline` names a file, and keeps only the classes that touch changed lines
/// if `settings.changed_since` names a revision. Failures are those of base/error.hpp.
[[nodiscard]] clones::Findings apply_baseline_and_changes(const Workspace& workspace,
                                                          clones::Findings findings, const Settings& settings,
                                                          Job& job, Notes* notes = nullptr);

/// Writes a baseline that accepts `findings`, which are those of find_clones under the same settings.
void write_baseline(const Workspace& workspace, const clones::Findings& findings, const Settings& settings,
                    const std::string& file, Job& job);

/// A message for each gate that fails. Without a baseline, every class counts as new.
[[nodiscard]] std::vector<std::string> failed_gates(const clones::Findings& findings,
                                                    const Settings& settings);

}  // namespace clonewheel::engine
