// A baseline of an earlier release cannot know the clones that only this one finds, and its fingerprints are
// of other tokens. Git knows the code that it was written for, and that is what the user accepted.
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
