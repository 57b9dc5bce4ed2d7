// To tell which duplication is new, a gate may have to scan the project as it was. Git has those bytes, so
// nothing is checked out; and the files that have not changed since are not parsed again, since their
// documents exist.
#pragma once

#include <memory>
#include <span>

#include "base/job.hpp"
#include "plugin/engine/sources/history.hpp"
#include "plugin/engine/sources/source.hpp"

namespace clonewheel::engine {

/// The scanned files of `disk`, which has these `roots`, as they were at a revision: without those that are
/// newer, and with those that were deleted since. The revision says nothing of other repositories, or of
/// files that are only there to be compared with, so they stay as they are. Throws what History does.
[[nodiscard]] std::unique_ptr<Source> at_revision(std::unique_ptr<Source> disk, std::span<const Root> roots,
                                                  const Revision& revision, const Job& job);

}  // namespace clonewheel::engine
