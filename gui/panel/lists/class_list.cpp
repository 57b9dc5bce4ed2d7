#include "gui/panel/lists/class_list.hpp"

#include <QHeaderView>
#include <algorithm>

namespace clonewheel::gui {

ClassList::ClassList(QWidget* parent)
    : view_(new TableView(table_, "Classes", {7, 0, 20, 8, 7, 8, 10, 11, 8, 11}, parent)) {
    view_->horizontalHeader()->setSortIndicatorShown(true);
    set_order({});
    view_->set_key_handler([this](int key) { return handle_key(key); });
    QObject::connect(view_, &TableView::clicked, view_, [this] { toggle(); });
}

void ClassList::show(SharedResults results, std::vector<Entry> entries, std::vector<ClassGroup> groups,
                     FindingKey wanted) {
    const SharedResults earlier = table_.results();  // which holds the paths of its keys
    const std::vector<FindingKey> before = keys();
    const int entry = current();
    const bool was_on_heading = is_on_heading();
    table_.fill(std::move(results), std::move(entries), std::move(groups));
    const std::vector<FindingKey> after = keys();
    if (after.empty()) return;
    if (const int found = index_of(after, wanted); found != kNone) return go_to_entry(found);
    const bool goes_on = earlier && earlier != table_.results() && !table_.results()->is_search &&
                         earlier->settings.clones == table_.results()->settings.clones;
    if (!goes_on) return go_to_row(0);
    const int kept = keep_place(before, entry, after);
    was_on_heading ? go_to_row(table_.row_of(kept)) : go_to_entry(kept);
}

std::vector<FindingKey> ClassList::keys() const {
    std::vector<FindingKey> keys;
    keys.reserve(table_.entries().size());
    for (int entry = 0; entry < std::ssize(table_.entries()); ++entry)
        keys.push_back(key_of(table_.results()->corpus(), table_.class_of(entry)));
    return keys;
}

int ClassList::current() const {
    return view_->currentIndex().isValid() ? table_.row(view_->currentIndex().row()).entry : kNone;
}

bool ClassList::is_on_heading() const {
    return view_->currentIndex().isValid() && table_.row(view_->currentIndex().row()).is_heading;
}

void ClassList::step(int direction) {
    const int entry = current() + (is_on_heading() && direction > 0 ? 0 : direction);
    if (entry >= 0 && entry < std::ssize(table_.entries())) go_to_entry(entry);
}

void ClassList::go_to_row(int row) {
    // The arrow keys do nothing from a hidden column, so use Place, which is never hidden.
    view_->setCurrentIndex(table_.index(row, static_cast<int>(Column::Place)));
}

void ClassList::go_to_entry(int entry) {
    const ClassTable::Row row = table_.row(table_.row_of(entry));
    if (row.is_heading) table_.set_open(row.group, true);
    go_to_row(table_.row_of(entry));
}

void ClassList::set_open(bool open) {
    int heading = view_->currentIndex().row();
    while (!table_.row(heading).is_heading) --heading;
    table_.set_open(table_.row(heading).group, open);
    go_to_row(heading);
}

void ClassList::toggle() {
    if (is_on_heading()) set_open(!table_.is_open(table_.row(view_->currentIndex().row()).group));
}

bool ClassList::handle_key(int key) {
    if (current() == kNone || table_.row(view_->currentIndex().row()).group == kNone) return false;
    if (key == Qt::Key_Left || (key == Qt::Key_Right && is_on_heading())) {
        set_open(key == Qt::Key_Right);
        return true;
    }
    const bool toggles = is_on_heading() && (key == Qt::Key_Return || key == Qt::Key_Enter);
    if (toggles) toggle();
    return toggles;
}

Order ClassList::order() const {
    const QHeaderView* header = view_->horizontalHeader();
    return {static_cast<Column>(header->sortIndicatorSection()),
            header->sortIndicatorOrder() == Qt::DescendingOrder};
}

void ClassList::set_order(Order order) {
    view_->horizontalHeader()->setSortIndicator(static_cast<int>(order.column),
                                                order.descending ? Qt::DescendingOrder : Qt::AscendingOrder);
}

void ClassList::fit_columns(Category category) {
    const Results& results = *table_.results();
    const bool is_long = results.settings.clones.near_miss || category == Category::Accepted;
    const QString kind =
        is_long ? "⚠ " + title_of(DisplayKind::ForgottenRename) : title_of(DisplayKind::Renamed);
    const QString widest = kind + (results.is_comparison() ? ", new    " : "    ");
    view_->setColumnWidth(static_cast<int>(Column::Kind), view_->fontMetrics().horizontalAdvance(widest));

    std::vector<int> spare;
    for (const Column column : {Column::Language, Column::Tokens, Column::Rank, Column::Lines, Column::Role,
                                Column::Kind, Column::Function}) {
        const bool says_nothing = (column == Column::Language && results.project->languages.size() < 2) ||
                                  (column == Column::Role && category < Category::All);
        view_->setColumnHidden(static_cast<int>(column), says_nothing);
        if (!says_nothing) spare.push_back(static_cast<int>(column));
    }
    view_->set_spare_columns(std::move(spare));
}

}  // namespace clonewheel::gui
