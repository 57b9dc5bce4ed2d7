#include "gui/panel/lists/difference_view.hpp"

#include <QPainter>
#include <QStyledItemDelegate>

namespace clonewheel::gui {
namespace {

/// Draws a name or a value as it looks in the code.
class DifferenceDelegate : public QStyledItemDelegate {
public:
    DifferenceDelegate(const DifferenceTable& table, const CodeView& code, QObject* parent)
        : QStyledItemDelegate(parent), table_(table), code_(code) {}

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        const Theme theme(option.palette);
        const Difference& difference = table_.difference(index.row());
        const QFontMetrics metrics(code_.font());
        const QString text =
            metrics.elidedText(index.data().toString(), Qt::ElideMiddle, option.rect.width() - 12);
        QRectF box = QRectF(option.rect).adjusted(3.5, 2.5, 0, -1.5);
        box.setWidth(metrics.horizontalAdvance(text) + 5);

        painter->save();
        if (option.state.testFlag(QStyle::State_Selected))
            painter->fillRect(option.rect, option.palette.highlight());
        painter->setRenderHint(QPainter::Antialiasing);
        if (!text.isEmpty()) paint_difference(*painter, box, theme, difference.mark, difference.colour);
        painter->setPen(theme.ink());
        painter->setFont(code_.font());
        painter->drawText(box.translated(0, -1), Qt::AlignCenter | Qt::TextDontClip, text);
        painter->restore();
    }

private:
    const DifferenceTable& table_;
    const CodeView& code_;
};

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
    for (const int column : {DifferenceTable::kLeft, DifferenceTable::kRight}) {
        view->setItemDelegateForColumn(column, new DifferenceDelegate(*table, compare.side(0), view));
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
