// Released baselines must keep working, also where git cannot tell which code they were written for. One of
// format 1 records how often each window of tokens (pieces.hpp) occurred in the accepted clones. Moving,
// renaming and deleting code raise no such count, while one more copy raises the count of each of its
// windows.
#pragma once

#include <span>
#include <vector>

#include "plugin/engine/gates/format1/pieces.hpp"
#include "plugin/engine/workspace/workspace.hpp"

namespace clonewheel::engine::format1 {

/// A verdict for each of the classes, which are of `workspace`. It cannot tell which copies are the new ones.
[[nodiscard]] std::vector<bool> which_are_new(std::span<const clones::CloneClass> classes,
                                              const Stretches& accepted, unsigned tokenizer,
                                              const Workspace& workspace, const Settings& settings, Job& job);

}  // namespace clonewheel::engine::format1
