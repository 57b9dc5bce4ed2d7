// Where several lines are alike, there is more than one way to say which were added. A gate should blame the
// lines that the user sees in `git diff`, so git is asked.
#pragma once

#include <cstdint>
#include <stop_token>
#include <string_view>
#include <vector>

namespace clonewheel::git {

/// Counted from 1.
struct Lines {
    std::uint32_t first = 0;
    std::uint32_t last = 0;
};

/// The lines of `after` that are added or changed, in order. No repository or configuration plays a part.
/// Throws IoError and Cancelled.
[[nodiscard]] std::vector<Lines> changed_lines(std::string_view before, std::string_view after,
                                               const std::stop_token& stop);

}  // namespace clonewheel::git
