// A baseline from an earlier release lacks the clones that only this release finds, and its fingerprints are
// of other tokens. So the code that the user accepted is fetched from git, to be scanned again.
#pragma once

#include <memory>

#include "base/job.hpp"
#include "plugin/engine/settings/settings.hpp"
#include "plugin/engine/workspace/workspace.hpp"

namespace clonewheel::engine {

/// The inputs of `workspace` as they were in the commit that wrote `settings.baseline`. Null if git cannot
/// tell that commit.
[[nodiscard]] std::unique_ptr<Workspace> code_of_baseline(const Workspace& workspace,
                                                          const Settings& settings, Job& job);

}  // namespace clonewheel::engine
