// A bug may lie in a copy that is too short to be a clone class, so bugs have a list of their own. The user
// works through it while mending them, so it keeps its place from one scan to the next.
#pragma once

#include "gui/panel/lists/table_view.hpp"

namespace clonewheel::gui {

class BugList {
public:
    explicit BugList(QWidget* parent);

    /// The current bug stays current. If it is gone, the one that takes its row is.
    void show(SharedResults results);
    /// Makes the next bug current for 1, or the one before for -1.
    void step(int direction);

    [[nodiscard]] TableView& view() const { return *view_; }
    /// Null if the list is empty.
    [[nodiscard]] const clones::Bug* current() const;
    /// How many of its bugs no baseline accepts.
    [[nodiscard]] std::size_t open_count() const;

private:
    void go_to(int row);

    BugTable table_;
    TableView* view_;
};

}  // namespace clonewheel::gui
