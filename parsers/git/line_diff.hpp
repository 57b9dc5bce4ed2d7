// Where several lines are alike, there is more than one way to say which were added. A gate should blame the
// lines that the user sees in `git diff`, so git is asked.
#pragma once

#include <cstdint>
#include <span>
#include <stop_token>
#include <string>
#include <vector>

namespace clonewheel::git {

/// Counted from 1.
struct Lines {
    std::uint32_t first = 0;
    std::uint32_t last = 0;
};

struct Versions {
    std::string before;
    std::string after;
};

/// For each file, the lines of `after` that are added or changed, in order. No repository or configuration
/// plays a part. Throws IoError and Cancelled.
[[nodiscard]] std::vector<std::vector<Lines>> changed_lines(std::span<const Versions> files,
                                                            const std::stop_token& stop);

}  // namespace clonewheel::git
