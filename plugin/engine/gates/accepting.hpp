// A team accepts all its clones once, when it turns the gate on, and after that one class at a time. The
// second must not let in whatever else is new, so it only adds lines to the baseline.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "plugin/engine/gates/verdicts.hpp"

namespace clonewheel::engine {

/// Writes a baseline that accepts `classes`, which are all that find_clones() gives under the same settings.
/// It keeps those reasons in `file` and in `settings.baseline` whose classes are still there, or were not
/// scanned.
void accept_all(const Workspace& workspace, std::span<const clones::CloneClass> classes,
                const Settings& settings, const std::string& file, Job& job, Notes& notes);

/// Adds those of the `classes` that have this id to `settings.baseline`, which is made if need be. A baseline
/// of an earlier release is brought to today's format, and a note says so.
void accept(const Workspace& workspace, std::span<const clones::CloneClass> classes, std::uint64_t id,
            const std::string& reason, const Settings& settings, Job& job, Notes& notes);

}  // namespace clonewheel::engine
