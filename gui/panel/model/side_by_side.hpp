// Two occurrences are easiest to compare when their corresponding lines face each other. So both files are
// set in one sequence of rows, with their differences marked, and the two views scroll together by sharing
// a row number.
#pragma once

#include <QString>
#include <array>
#include <optional>
#include <vector>

#include "gui/panel/model/code_listing.hpp"
#include "gui/panel/model/filter.hpp"
#include "gui/panel/model/results.hpp"

namespace clonewheel::gui {

/// A pair of names or values that differ, or a bug.
struct Difference {
    Mark mark = Mark::Renamed;
    std::array<QString, 2> texts;
    QString claim;   ///< for a bug: what is wrong
    int colour = 0;  ///< counts the renamed names
    int uses = 0;
    int row = 0;  ///< of the first use
    /// Where the code shows its index, from 1, since colours come round again.
    std::optional<std::uint32_t> numbered_token;
};

[[nodiscard]] QString describe(const Difference& difference);

struct SideBySide {
    std::uint64_t id = 0;  ///< of the class or the bug
    std::array<CodeListing, 2> listings;
    std::vector<Difference> differences;  ///< bugs, then names, then values; each by first use
    int rows = 0;
    int first_row = 0;  ///< of the occurrences
    int last_row = 0;
    std::vector<int> changed_rows;  ///< those with a mark, ascending
};

[[nodiscard]] SideBySide make_side_by_side(const Results& results, const clones::CloneClass& clone,
                                           OccurrencePair choice);
/// The original is on the left, and the copy on the right.
[[nodiscard]] SideBySide make_side_by_side(const Results& results, const clones::Bug& bug);

}  // namespace clonewheel::gui
