#include "gui/panel/lists/bug_list.hpp"

#include <algorithm>

namespace clonewheel::gui {

BugList::BugList(QWidget* parent) : view_(new TableView(table_, "Bugs", {12, 0, 0}, parent)) {}

void BugList::show(SharedResults results, std::vector<const clones::Bug*> bugs, FindingKey wanted) {
    const SharedResults earlier = table_.results();  // which holds the paths of its keys
    const std::vector<FindingKey> before = keys();
    const int row = view_->currentIndex().row();
    table_.fill(std::move(results), std::move(bugs));
    const std::vector<FindingKey> after = keys();
    const int found = index_of(after, wanted);
    go_to(found != kNone ? found : earlier == table_.results() ? 0 : keep_place(before, row, after));
}

std::vector<FindingKey> BugList::keys() const {
    std::vector<FindingKey> keys;
    keys.reserve(table_.bugs().size());
    for (const clones::Bug* bug : table_.bugs()) keys.push_back(key_of(table_.results()->corpus(), *bug));
    return keys;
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

}  // namespace clonewheel::gui
