// A bug may lie in a copy that is too short to be a clone class, so bugs have a list of their own. The user
// works through it while mending them, so it keeps its place from one scan to the next.
#pragma once

#include "gui/panel/lists/table_view.hpp"
#include "gui/panel/model/keep_place.hpp"

namespace clonewheel::gui {

class BugList {
public:
    explicit BugList(QWidget* parent);

    /// Goes to the `wanted` bug if it is there, or else keeps its place.
    void show(SharedResults results, std::vector<const clones::Bug*> bugs, FindingKey wanted);
    /// Makes the next bug current for 1, or the one before for -1.
    void step(int direction);

    [[nodiscard]] TableView& view() const { return *view_; }
    [[nodiscard]] const BugTable& table() const { return table_; }
    /// Null if the list is empty.
    [[nodiscard]] const clones::Bug* current() const;

private:
    [[nodiscard]] std::vector<FindingKey> keys() const;
    void go_to(int row);

    BugTable table_;
    TableView* view_;
};

}  // namespace clonewheel::gui
