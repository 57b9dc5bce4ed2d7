// The options of a search have a header of their own, so that settings and hosts can hold them without
// depending on the search itself.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace clonewheel::clones {

enum class Identifiers { Consistent, Same, Any };
enum class Literals { Any, Same };

/// How sure it is that a bug is one; the surest first.
enum class Confidence : std::uint8_t { Likely, Possible };

[[nodiscard]] constexpr std::string_view name_of(Confidence confidence) {
    return confidence == Confidence::Likely ? "likely" : "possible";
}

/// What counts as a clone.
struct Options {
    std::uint32_t min_tokens = 50;
    std::uint32_t min_lines = 5;
    Identifiers identifiers = Identifiers::Consistent;
    Literals literals = Literals::Any;
    bool near_miss = false;
    double min_similarity = 0.7;
    bool all = false;                ///< every maximal class, untrimmed and unfiltered
    std::optional<Confidence> bugs;  ///< also look for bugs, down to this confidence

    friend bool operator==(const Options&, const Options&) = default;
};

}  // namespace clonewheel::clones
