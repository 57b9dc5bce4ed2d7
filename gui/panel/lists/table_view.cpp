#include "gui/panel/lists/table_view.hpp"

#include <QHeaderView>
#include <QKeyEvent>
#include <QPainter>
#include <QScrollBar>
#include <QStyledItemDelegate>

#include "gui/panel/theme.hpp"

namespace clonewheel::gui {
namespace {

/// The least readable width of a stretched column, in digits.
constexpr int kNarrowestStretched = 24;

class CellDelegate : public QStyledItemDelegate {
public:
    using QStyledItemDelegate::QStyledItemDelegate;

    void paint(QPainter* painter, const QStyleOptionViewItem& option,
               const QModelIndex& index) const override {
        if (const double share = index.data(Table::kBarRole).toDouble(); share > 0) {
            const Theme theme(option.palette);
            QRectF bar = option.rect.adjusted(6, 3, 0, -3);
            bar.setLeft(bar.right() - share * bar.width());
            painter->fillRect(bar, theme.tint(theme.accent(), 0.25));
        }
        QStyledItemDelegate::paint(painter, option, index);
    }

protected:
    void initStyleOption(QStyleOptionViewItem* option, const QModelIndex& index) const override {
        QStyledItemDelegate::initStyleOption(option, index);
        option->state.setFlag(QStyle::State_HasFocus, false);  // it is the row that is current, not a cell
        if (option->displayAlignment.testFlag(Qt::AlignRight)) option->text += "  ";
        const bool is_place = option->text.contains('/') || option->text.contains(":cell ");
        if (is_place) option->textElideMode = Qt::ElideLeft;  // its end says most
        if (!index.data(Table::kAlarmRole).toBool()) return;
        const Theme theme(option->palette);
        option->backgroundBrush = theme.tint(theme.alarm(), 0.12);
        option->palette.setColor(QPalette::Text, theme.alarm());
    }
};

}  // namespace

TableView::TableView(Table& table, const QString& name, std::initializer_list<int> widths, QWidget* parent)
    : QTableView(parent), table_(table) {
    setModel(&table);
    setObjectName(name);
    setAccessibleName(name);
    setItemDelegate(new CellDelegate(this));
    setSelectionBehavior(SelectRows);
    setSelectionMode(SingleSelection);
    setTabKeyNavigation(false);
    setShowGrid(false);
    setWordWrap(false);

    setHorizontalScrollMode(ScrollPerPixel);
    verticalHeader()->hide();
    verticalHeader()->setMinimumSectionSize(1);
    verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 7);
    horizontalHeader()->setHighlightSections(false);
    int column = 0;
    for (const int width : widths) {
        if (width == 0) horizontalHeader()->setSectionResizeMode(column, QHeaderView::Stretch);
        if (width != 0) setColumnWidth(column, width * fontMetrics().horizontalAdvance('0'));
        ++column;
    }
}

void TableView::set_empty_text(const QString& text) {
    empty_text_ = text;
    viewport()->update();
}

void TableView::set_spare_columns(std::vector<int> columns) {
    spare_columns_ = std::move(columns);
    fit_columns();
}

void TableView::fit_columns() {
    for (const int column : spare_columns_) showColumn(column);
    int room = width() - verticalScrollBar()->sizeHint().width();
    for (int column = 0; column < model()->columnCount(); ++column) {
        const bool is_stretched = horizontalHeader()->sectionResizeMode(column) == QHeaderView::Stretch;
        room -=
            is_stretched ? kNarrowestStretched * fontMetrics().horizontalAdvance('0') : columnWidth(column);
    }
    for (const int column : spare_columns_) {
        if (room >= 0) break;
        room += columnWidth(column);
        hideColumn(column);
    }
}

void TableView::resizeEvent(QResizeEvent* event) {
    QTableView::resizeEvent(event);
    fit_columns();
}

void TableView::paintEvent(QPaintEvent* event) {
    QTableView::paintEvent(event);
    QPainter painter(viewport());
    for (int row = std::max(0, rowAt(0));
         row < table_.rowCount() && rowViewportPosition(row) < viewport()->height(); ++row) {
        if (const std::optional<Heading> heading = table_.heading(row)) paint_heading(painter, row, *heading);
    }
    if (table_.rowCount() > 0) return;
    painter.setPen(Theme(palette()).faint());
    painter.drawText(viewport()->rect().adjusted(12, 0, -12, 0), Qt::AlignCenter | Qt::TextWordWrap,
                     empty_text_);
}

void TableView::paint_heading(QPainter& painter, int row, const Heading& heading) const {
    const Theme theme(palette());
    const bool is_current = row == currentIndex().row();
    QRect area(0, rowViewportPosition(row), viewport()->width(), rowHeight(row));
    painter.fillRect(area, is_current ? palette().highlight().color() : theme.tint(theme.ink(), 0.07));
    painter.fillRect(area.adjusted(0, area.height() - 1, 0, 0), theme.paper());
    painter.setPen(is_current ? palette().highlightedText().color() : theme.ink());
    painter.setFont(font());
    area.adjust(6, 0, -6, 0);
    painter.drawText(area, Qt::AlignVCenter, heading.is_open ? "▾" : "▸");
    painter.drawText(area, Qt::AlignVCenter | Qt::AlignRight, heading.note);
    area.adjust(fontMetrics().height(), 0, -fontMetrics().horizontalAdvance(heading.note + "  "), 0);
    painter.setFont(bold(font()));
    painter.drawText(area, Qt::AlignVCenter,
                     painter.fontMetrics().elidedText(heading.title, Qt::ElideLeft, area.width()));
}

void TableView::keyPressEvent(QKeyEvent* event) {
    if (key_handler_ && key_handler_(event->key())) return;
    const bool is_for_panel = event->key() == Qt::Key_Escape || event->modifiers().testFlag(Qt::AltModifier);
    if (is_for_panel) return event->ignore();
    if (event->key() == Qt::Key_Home || event->key() == Qt::Key_End) {
        const int row = event->key() == Qt::Key_Home ? 0 : model()->rowCount() - 1;
        return setCurrentIndex(model()->index(row, columnAt(0)));
    }
    QTableView::keyPressEvent(event);
}

}  // namespace clonewheel::gui
