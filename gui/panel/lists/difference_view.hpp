// Renamed names and changed values are scattered through the code of two occurrences. This table lists each
// pair once, so that the user can take in the whole renaming at a glance.
#pragma once

#include "gui/panel/code/compare_view.hpp"
#include "gui/panel/lists/table_view.hpp"

namespace clonewheel::gui {

/// A table of the renamed names and changed values in a CompareView. Pointing at a difference in either
/// highlights it in the other.
[[nodiscard]] TableView* make_difference_view(CompareView& compare, QWidget* parent);

}  // namespace clonewheel::gui
