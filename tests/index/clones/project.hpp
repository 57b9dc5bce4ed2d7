#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "index/clones/types/findings.hpp"
#include "index/clones/types/options.hpp"

namespace clonewheel::clones {

// C functions in which `$` stands for a suffix of each name.
extern const std::string_view kMedian;    ///< 13 lines
extern const std::string_view kChecksum;  ///< 12 lines
extern const std::string_view kUnlink;    ///< 10 lines

[[nodiscard]] std::string named(std::string_view code, std::string_view suffix);
/// With the first `from` replaced, which must be there.
[[nodiscard]] std::string replaced(std::string code, std::string_view from, std::string_view to);

/// Each class as its places, such as "a.c:1-13 b.c:1-13".
using Places = std::vector<std::string>;

/// Files in memory, and a scan of them.
struct Project {
    Corpus corpus;
    Options options;

    /// Add them in order of their paths.
    Project& add(const std::string& path, const std::string& text, Purpose purpose = Purpose::Scanned);

    [[nodiscard]] Findings scan() const;
    /// Sorted.
    [[nodiscard]] Places places() const;
};

}  // namespace clonewheel::clones
