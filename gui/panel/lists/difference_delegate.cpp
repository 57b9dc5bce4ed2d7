#include "gui/panel/lists/difference_delegate.hpp"

#include <QPainter>

#include "gui/panel/code/row_painter.hpp"
#include "gui/panel/model/display_text.hpp"

namespace clonewheel::gui {

void DifferenceDelegate::paint(QPainter* painter, const QStyleOptionViewItem& option,
                               const QModelIndex& index) const {
    const Theme theme(option.palette);
    const QFont font = code_font(option.font);
    const QFontMetrics metrics(font);
    const QString whole = index.data().toString();
    if (option.state.testFlag(QStyle::State_Selected))
        painter->fillRect(option.rect, option.palette.highlight());
    if (whole.isEmpty()) return;
    const Difference& difference = difference_at_(index);
    const QString& other = difference.texts[whole == difference.texts[0] ? 1 : 0];
    const int width = option.rect.width() - 12;
    const int room = static_cast<int>(width / QFontMetricsF(font).horizontalAdvance('0'));
    const QString text = metrics.elidedText(from_difference(whole, other, room), Qt::ElideRight, width);
    QRectF box = QRectF(option.rect).adjusted(3.5, 2.5, 0, -1.5);
    box.setWidth(metrics.horizontalAdvance(text) + 5);

    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    paint_difference(*painter, box, theme, difference.mark, difference.colour);
    painter->setPen(theme.ink());
    painter->setFont(font);
    painter->drawText(box.translated(0, -1), Qt::AlignCenter | Qt::TextDontClip, text);
    painter->restore();
}

}  // namespace clonewheel::gui
