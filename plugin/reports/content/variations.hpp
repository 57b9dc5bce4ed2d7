// The places where the copies of a class differ, and what each copy has there. A function that replaced the
// copies would need a parameter for each.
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

/// By first place. A copy whose text cannot be had, or is made up, differs nowhere.
[[nodiscard]] std::vector<Variation> variations_of(const Report& report, const clones::CloneClass& clone);

}  // namespace clonewheel::reports
