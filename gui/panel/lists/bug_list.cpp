#include "gui/panel/lists/bug_list.hpp"

#include <algorithm>

namespace clonewheel::gui {

BugList::BugList(QWidget* parent) : view_(new TableView(table_, "Bugs", {12, 0, 28}, parent)) {
    view_->set_empty_text("No bug was found.");
}

void BugList::show(SharedResults results) {
    const int row = view_->currentIndex().row();
    const std::uint64_t id = current() != nullptr ? current()->id : 0;
    table_.fill(std::move(results));
    const std::vector<const clones::Bug*>& bugs = table_.bugs();
    const auto kept = std::ranges::find_if(bugs, [&](const clones::Bug* bug) { return bug->id == id; });
    go_to(kept == bugs.end() ? row : static_cast<int>(kept - bugs.begin()));
}

void BugList::step(int direction) {
    go_to(view_->currentIndex().row() + direction);
}

void BugList::go_to(int row) {
    if (table_.rowCount() > 0)
        view_->setCurrentIndex(table_.index(std::clamp(row, 0, table_.rowCount() - 1), 0));
}

const clones::Bug* BugList::current() const {
    return view_->currentIndex().isValid() ? table_.bugs()[view_->currentIndex().row()] : nullptr;
}

std::size_t BugList::open_count() const {
    return std::ranges::count(table_.bugs(), false, &clones::Bug::is_accepted);
}

}  // namespace clonewheel::gui
