#include "gui/panel/lists/difference_delegate.hpp"

#include <QPainter>

#include "gui/panel/code/row_painter.hpp"

namespace clonewheel::gui {

void DifferenceDelegate::paint(QPainter* painter, const QStyleOptionViewItem& option,
                               const QModelIndex& index) const {
    const Theme theme(option.palette);
    const QFont font = code_font(option.font);
    const QFontMetrics metrics(font);
    const QString text =
        metrics.elidedText(index.data().toString(), Qt::ElideMiddle, option.rect.width() - 12);
    if (option.state.testFlag(QStyle::State_Selected))
        painter->fillRect(option.rect, option.palette.highlight());
    if (text.isEmpty()) return;
    QRectF box = QRectF(option.rect).adjusted(3.5, 2.5, 0, -1.5);
    box.setWidth(metrics.horizontalAdvance(text) + 5);

    const Difference& difference = difference_at_(index);
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    paint_difference(*painter, box, theme, difference.mark, difference.colour);
    painter->setPen(theme.ink());
    painter->setFont(font);
    painter->drawText(box.translated(0, -1), Qt::AlignCenter | Qt::TextDontClip, text);
    painter->restore();
}

}  // namespace clonewheel::gui
