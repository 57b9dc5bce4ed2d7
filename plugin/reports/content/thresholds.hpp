// The overview has to fit on one screen, and still say where the duplication is. These numbers decide what it
// lists.
#pragma once

#include <cstddef>

namespace clonewheel::reports {

/// As many as a reader takes in at a glance.
inline constexpr std::size_t kOverviewClasses = 5;
inline constexpr std::size_t kOverviewFolders = 6;
/// The classes that save most are sought among this many at the top of the ranking. Further down, those that
/// save many lines are mostly tables and boilerplate, which nobody would merge.
inline constexpr std::size_t kOverviewCandidates = 20;
/// A folder with a greater share of all duplicated lines says little, as `src` does, so its subfolders are
/// listed in its place.
inline constexpr double kMaxShareOfFolder = 0.25;

}  // namespace clonewheel::reports
