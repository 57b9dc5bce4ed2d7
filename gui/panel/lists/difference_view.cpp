#include "gui/panel/lists/difference_view.hpp"

#include "gui/panel/lists/difference_delegate.hpp"

namespace clonewheel::gui {
namespace {

QString why_empty(const CompareView& compare) {
    if (!compare.side_by_side()) return {};
    for (const CodeListing& listing : compare.side_by_side()->listings) {
        if (!listing.problem.isEmpty()) return {};
        if (!compare.results()->corpus()[listing.occurrence.file].has_spellings())
            return "The archive holds no names or values.";
    }
    return "No name or value differs.";
}

}  // namespace

TableView* make_difference_view(CompareView& compare, QWidget* parent) {
    auto* table = new DifferenceTable;
    auto* view = new TableView(*table, "Renaming", {0, 0, 6}, parent);
    table->setParent(view);
    const auto difference_at = [table](const QModelIndex& index) -> const Difference& {
        return table->difference(index.row());
    };
    for (const int column : {DifferenceTable::kLeft, DifferenceTable::kRight}) {
        view->setItemDelegateForColumn(column, new DifferenceDelegate(difference_at, view));
    }
    view->setMouseTracking(true);

    QObject::connect(&compare, &CompareView::side_by_side_changed, view, [&compare, table, view] {
        table->fill(compare.side_by_side());
        view->set_empty_text(why_empty(compare));
    });
    QObject::connect(&compare, &CompareView::pointed_at, view, [table, view](int difference) {
        const QModelIndex row = table->index(difference, 0);
        view->selectionModel()->select(row, QItemSelectionModel::ClearAndSelect | QItemSelectionModel::Rows);
        if (row.isValid()) view->scrollTo(row);
    });
    QObject::connect(view, &TableView::entered, &compare,
                     [&compare](const QModelIndex& index) { compare.highlight(index.row()); });
    QObject::connect(view->selectionModel(), &QItemSelectionModel::currentRowChanged, &compare,
                     [&compare](const QModelIndex& index) {
                         if (index.isValid()) compare.go_to_difference(index.row());
                     });
    return view;
}

}  // namespace clonewheel::gui
