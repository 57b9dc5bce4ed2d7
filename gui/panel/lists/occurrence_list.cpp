#include "gui/panel/lists/occurrence_list.hpp"

namespace clonewheel::gui {

OccurrenceList::OccurrenceList(QWidget* parent)
    : view_(new TableView(table_, "Occurrences", {4, 5, 0, 12}, parent)) {
    // The current occurrence is shown on the right, unless it is already shown on the left.
    connect(view_->selectionModel(), &QItemSelectionModel::currentRowChanged, this,
            [this](const QModelIndex& index) {
                const bool is_left = static_cast<std::uint32_t>(index.row()) == entry().choice[0];
                if (!is_left && index.column() != OccurrenceTable::kLeft) choose(1, index.row());
            });
    connect(view_, &TableView::clicked, this, [this](const QModelIndex& index) {
        if (index.column() > OccurrenceTable::kRight) return;
        choose(index.column(), index.row());
        view_->setCurrentIndex(index.siblingAtColumn(OccurrenceTable::kPlace));
    });
    connect(view_, &TableView::doubleClicked, this, [this](const QModelIndex& index) {
        if (index.column() <= OccurrenceTable::kRight) return;
        Q_EMIT opened(results_, results_->findings.classes[entry().rank].occurrences[index.row()]);
    });
    view_->set_spare_columns({OccurrenceTable::kFunction});
    view_->set_key_handler([this](int key) {
        if (key != Qt::Key_Left && key != Qt::Key_Right) return false;
        choose(key == Qt::Key_Left ? 0 : 1, view_->currentIndex().row());
        return true;
    });
}

void OccurrenceList::show(const SharedResults& results, Entry entry) {
    if (results && results_ && results != results_) {
        const clones::CloneClass& before = results_->findings.classes[table_.entry().rank];
        const clones::CloneClass& after = results->findings.classes[entry.rank];
        if (before.id == after.id && before.occurrences.size() == after.occurrences.size())
            entry.choice = table_.entry().choice;
    }
    results_ = results;
    table_.fill(results, entry);
    view_->setCurrentIndex(table_.index(static_cast<int>(entry.choice[1]), OccurrenceTable::kPlace));
}

void OccurrenceList::choose(int side, int row) {
    if (row < 0 || entry().choice[side] == static_cast<std::uint32_t>(row)) return;
    table_.choose(side, row);
    Q_EMIT chosen();
}

}  // namespace clonewheel::gui
