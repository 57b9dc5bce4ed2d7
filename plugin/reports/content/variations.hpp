// A function that replaced the occurrences of a clone class would need a parameter for each way in which they
// differ. To help a reader judge that, `show` lists those places and what each occurrence has there.
#pragma once

#include <string>
#include <vector>

#include "plugin/reports/content/report.hpp"

namespace clonewheel::reports {

struct Variation {
    /// Its places in the first occurrence, in order. An empty one is where other copies have more code.
    std::vector<TokenRange> places;
    std::vector<std::string> texts;  ///< by occurrence
};

/// The variations, in the order of their first places. An occurrence whose text cannot be read, or that comes
/// from a structure-only archive, is taken to equal the first.
[[nodiscard]] std::vector<Variation> variations_of(const Report& report, const clones::CloneClass& clone);

}  // namespace clonewheel::reports
