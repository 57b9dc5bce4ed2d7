// The options of a search have a header of their own, so that settings and hosts can hold them without
// depending on the search itself.
#pragma once

#include <cstdint>

namespace clonewheel::clones {

enum class Identifiers { Consistent, Same, Any };
enum class Literals { Any, Same };

/// What counts as a clone.
struct Options {
    std::uint32_t min_tokens = 50;
    std::uint32_t min_lines = 5;
    Identifiers identifiers = Identifiers::Consistent;
    Literals literals = Literals::Any;
    bool near_miss = false;
    double min_similarity = 0.7;
    bool all = false;  ///< every maximal class, untrimmed and unfiltered

    friend bool operator==(const Options&, const Options&) = default;
};

}  // namespace clonewheel::clones
