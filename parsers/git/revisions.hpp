// CI systems clone only the last commit, so a revision that a user names is often missing, or is cut off from
// `HEAD`. Going on without it would give a wrong verdict. These throw UsageError that says what to fetch.
#pragma once

#include <string>

#include "parsers/git/repository.hpp"

namespace clonewheel::git {

/// The commit that a revision names.
[[nodiscard]] ObjectId required_commit(Repository& repository, const std::string& revision);

/// The last commit that a revision has in common with `tip`; or the revision's own if their histories are
/// unrelated.
[[nodiscard]] ObjectId fork_point(Repository& repository, const std::string& revision, const ObjectId& tip);

}  // namespace clonewheel::git
