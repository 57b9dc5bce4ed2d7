// A reader judges a bug by seeing the copy together with its original, with the place marked in both. The
// text report, `show` and Markdown all quote that, and differ only in how many lines they have room for.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "plugin/reports/content/quotes.hpp"
#include "plugin/reports/content/warnings.hpp"

namespace clonewheel::reports {

///     3 │ if (p->x < box->min_x) grow(box);
///       │                 -----
///     4 │ if (p->y < box->min_x) grow(box);
///       │                 ^^^^^
///       ╰ .x → .y
class BugListings {
public:
    /// Enough to see what else a short copy has changed.
    static constexpr std::uint32_t kFewLines = 2;
    static constexpr std::uint32_t kAllLines = 1'000'000;

    /// Quotes the lines of each copy and original that are at most `context` lines from the place.
    BugListings(const Report& report, std::span<const Warning> bugs, std::uint32_t context);

    /// The lines for the next bug, safe on a terminal. A file that has changed on disk has none.
    [[nodiscard]] std::string next();

private:
    const Report& report_;
    std::span<const Warning> rest_;
    std::uint32_t context_;
    Quotes quotes_;
};

}  // namespace clonewheel::reports
