// Someone who cleans up a code base wants to see what the work has brought: which classes are new since a
// revision or an archive, and which are gone. A gate asks only the first, and has no scan of the earlier
// code. Here there are two scans, and each one's copies are traced to the other's code.
#pragma once

#include <span>
#include <vector>

#include "plugin/engine/workspace/workspace.hpp"

namespace clonewheel::engine {

/// Sets in each of today's `classes` what is new; one that a baseline accepts stays accepted.
void mark_new_since(const Corpus& earlier, const Corpus& corpus, std::span<clones::CloneClass> classes,
                    const Settings& settings, Job& job);

/// The earlier classes of which no two copies are still in a class.
[[nodiscard]] std::vector<clones::CloneClass> classes_gone_since(
    const Corpus& earlier, std::span<const clones::CloneClass> earlier_classes, const Corpus& corpus,
    std::span<const clones::CloneClass> classes, const Settings& settings, Job& job);

}  // namespace clonewheel::engine
