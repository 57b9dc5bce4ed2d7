// Archives come from other people, so their paths are not trusted, and nor is what the folder already holds:
// each step below it is opened from the one before, and never through a link.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "base/job.hpp"

namespace clonewheel::engine {

/// Where a stored path goes below the folder: with `.` and `..` resolved, and no leading `/` or `../`.
/// Empty if it names no file, or leads through `.git`.
[[nodiscard]] std::string unpacked_path(std::string_view stored);

struct UnpackResult {
    std::size_t files = 0;
    bool is_structure_only = false;  ///< the archive is structure-only
};

/// Writes an archive's files below `folder`, which is made if need be. If any is there already, nothing is
/// written, unless `force` is set. Failures are those of base/error.hpp, and leave no partial file.
UnpackResult unpack(const std::string& archive, const std::string& folder, bool force, Job& job);

/// Decodes everything, and holds each file against its hash. Returns how many there are.
std::size_t verify(const std::string& archive, Job& job);

}  // namespace clonewheel::engine
