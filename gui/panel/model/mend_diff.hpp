// Nobody should apply a mend unseen. A new name and a patch are both shown as the lines that would change,
// made from the same replacements that applying the mend uses.
#pragma once

#include <QString>
#include <cstdint>
#include <vector>

#include "gui/panel/model/results.hpp"

namespace clonewheel::gui {

struct DiffLine {
    enum class Change : std::uint8_t { Kept, Removed, Added };

    Change change = Change::Kept;
    std::uint32_t number = 0;  ///< in the file as it is; 0 for an added line
    QString text;
    int changed_begin = 0;  ///< the characters that differ, where one line takes the place of another
    int changed_end = 0;
};

/// The changed lines, each run of them between the lines around it, without the indentation that all share.
/// Empty if no mend is known, or if the file has changed since the scan.
[[nodiscard]] std::vector<DiffLine> diff_of_mend(const Results& results, const clones::Bug& bug);

}  // namespace clonewheel::gui
