// Classes are often best worked through together, such as all that two files share. So the list can put them
// in groups, which are made here, apart from any widget.
#pragma once

#include <QString>
#include <cstdint>
#include <vector>

#include "gui/panel/model/filter.hpp"

namespace clonewheel::gui {

/// The folder and the files of a class are those of the occurrences that its entry shows.
enum class Grouping : std::uint8_t { None, Folder, FilePair, Role };

/// Some consecutive entries.
struct ClassGroup {
    QString title;
    int begin = 0;
    int end = 0;
    std::uint64_t saved_lines = 0;
};

/// Moves the entries of each group together, in the order that they had. Roles come in their own order; of
/// other groups, the one that saves most lines is first. There are none for Grouping::None.
[[nodiscard]] std::vector<ClassGroup> group_entries(const Results& results, Grouping grouping,
                                                    std::vector<Entry>& entries);

}  // namespace clonewheel::gui
