#include "gui/panel/code/code_view.hpp"

#include <QClipboard>
#include <QGuiApplication>
#include <QKeyEvent>
#include <QPainter>
#include <QScrollBar>
#include <QToolTip>
#include <algorithm>

#include "gui/panel/model/display_text.hpp"

namespace clonewheel::gui {
namespace {

/// Kept in sight above the row that the view goes to.
constexpr int kContextRows = 2;

}  // namespace

CodeView::CodeView(int side, QWidget* parent) : QAbstractScrollArea(parent), side_(side) {
    setFrameShape(QFrame::NoFrame);
    setFocusPolicy(Qt::StrongFocus);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOn);  // so that both sides have the same height
    setAccessibleName(side == 0 ? "Left code" : "Right code");
    viewport()->setMouseTracking(true);
    viewport()->setCursor(Qt::IBeamCursor);
}

void CodeView::set_side_by_side(std::shared_ptr<const SideBySide> side_by_side) {
    side_by_side_ = std::move(side_by_side);
    highlighted_ = kNone;
    cursor_ = anchor_ =
        side_by_side_ ? listing()->styled_tokens[listing()->occurrence.tokens.begin].begin : 0;
    fit_scroll_bars();
    horizontalScrollBar()->setValue(0);
    if (side_by_side_) verticalScrollBar()->setValue(side_by_side_->first_row - kContextRows);
    viewport()->update();
}

void CodeView::renew(std::shared_ptr<const SideBySide> side_by_side) {
    const std::shared_ptr<const SideBySide> before = std::exchange(side_by_side_, std::move(side_by_side));
    highlighted_ = kNone;
    if (before->listings[side_].text != listing()->text)
        cursor_ = anchor_ = listing()->styled_tokens[listing()->occurrence.tokens.begin].begin;
    fit_scroll_bars();
    viewport()->update();
}

void CodeView::highlight(int difference) {
    if (std::exchange(highlighted_, difference) != difference) viewport()->update();
}

void CodeView::go_to_row(int row) {
    if (!side_by_side_) return;
    QScrollBar* bar = verticalScrollBar();
    if (row < bar->value() || row >= bar->value() + bar->pageStep()) bar->setValue(row - bar->pageStep() / 3);
    const int line = listing()->line_of_row[row];
    if (line == kNone) return;
    const TokenRange tokens = listing()->tokens_in(listing()->line_starts[line], listing()->line_end(line));
    const auto styled_tokens = std::span(listing()->styled_tokens).subspan(tokens.begin, tokens.size());
    auto marked = std::ranges::find(styled_tokens, Mark::Bug, &StyledToken::mark);
    if (marked == styled_tokens.end()) {
        marked = std::ranges::find_if(styled_tokens,
                                      [](const StyledToken& styled) { return styled.mark != Mark::None; });
    }
    move_cursor(std::max(listing()->line_starts[line], marked == styled_tokens.end() ? 0 : marked->begin),
                false);
}

int CodeView::cursor_row() const {
    return listing()->row_of_line[listing()->line_at(cursor_)];
}

Position CodeView::cursor_position() const {
    if (!listing()->problem.isEmpty()) return {};
    const int line = listing()->line_at(cursor_);
    return {static_cast<std::uint32_t>(line + 1),
            static_cast<std::uint32_t>(cursor_ - listing()->line_starts[line] + 1)};
}

clones::Occurrence CodeView::selection() const {
    if (cursor_ == anchor_) return listing()->occurrence;
    return {listing()->occurrence.file,
            listing()->tokens_in(std::min(cursor_, anchor_), std::max(cursor_, anchor_))};
}

void CodeView::copy() const {
    if (!side_by_side_) return;
    const bool whole = cursor_ == anchor_;
    const int begin = whole ? listing()->line_starts[listing()->first_line] : std::min(cursor_, anchor_);
    const int end = whole ? listing()->line_end(listing()->last_line) : std::max(cursor_, anchor_);
    QGuiApplication::clipboard()->setText(listing()->text.mid(begin, end - begin));
}

QPoint CodeView::point_of(int offset) const {
    const RowPainter painter = rows();
    const int row = listing()->row_of_line[listing()->line_at(offset)] - verticalScrollBar()->value();
    const double x = painter.text_left() + painter.x_of(offset) + painter.column_width() / 3;
    return {qRound(x) - horizontalScrollBar()->value(),
            row * painter.row_height() + painter.row_height() / 2};
}

int CodeView::offset_at(QPoint point, QTextLine::CursorPosition rounding) const {
    const RowPainter painter = rows();
    const int row = verticalScrollBar()->value() + (point.y() < 0 ? -1 : point.y() / painter.row_height());
    const auto next = std::ranges::lower_bound(listing()->row_of_line, row);
    if (next == listing()->row_of_line.end()) return listing()->line_end(listing()->line_count() - 1);
    const auto line = static_cast<int>(next - listing()->row_of_line.begin());
    if (*next != row) return listing()->line_starts[line];
    return painter.offset_at(line, point.x() - painter.text_left() + horizontalScrollBar()->value(),
                             rounding);
}

int CodeView::difference_at(int offset) const {
    const TokenRange token = listing()->tokens_in(offset, offset + 1);
    return token.empty() ? kNone : listing()->styled_tokens[token.begin].difference;
}

void CodeView::move_cursor(int offset, bool selecting) {
    cursor_ = std::clamp(offset, 0, listing()->line_end(listing()->line_count() - 1));
    if (!selecting) anchor_ = cursor_;

    const auto reveal = [](QScrollBar* bar, int from, int to) {
        bar->setValue(std::min(std::max(bar->value(), to - bar->pageStep()), from));
    };
    const RowPainter painter = rows();
    const int x = qRound(painter.x_of(cursor_));
    reveal(verticalScrollBar(), cursor_row(), cursor_row() + 1);
    reveal(horizontalScrollBar(), x, x + qRound(painter.column_width() * kTabColumns));
    viewport()->update();
    Q_EMIT pointed_at(difference_at(cursor_));
}

void CodeView::fit_scroll_bars() {
    if (!side_by_side_) {
        verticalScrollBar()->setRange(0, 0);
        horizontalScrollBar()->setRange(0, 0);
        return;
    }
    const RowPainter painter = rows();
    verticalScrollBar()->setPageStep(std::max(1, viewport()->height() / painter.row_height()));
    verticalScrollBar()->setRange(0, std::max(0, side_by_side_->rows - verticalScrollBar()->pageStep()));
    const int columns =
        std::max(side_by_side_->listings[0].columns, side_by_side_->listings[1].columns) + kTabColumns;
    const int room = std::max(1, viewport()->width() - painter.text_left());
    horizontalScrollBar()->setPageStep(room);
    horizontalScrollBar()->setSingleStep(qRound(painter.column_width() * 2));
    horizontalScrollBar()->setRange(0, std::max(0, qRound(columns * painter.column_width()) - room));
}

bool CodeView::viewportEvent(QEvent* event) {
    if (event->type() == QEvent::Leave) Q_EMIT pointed_at(kNone);
    if (event->type() != QEvent::ToolTip) return QAbstractScrollArea::viewportEvent(event);
    const QString tip = side_by_side_ && highlighted_ != kNone
                            ? plain_tip(describe(side_by_side_->differences[highlighted_]))
                            : QString();
    QToolTip::showText(static_cast<QHelpEvent*>(event)->globalPos(), tip, this);
    return true;
}

void CodeView::paintEvent(QPaintEvent* /*event*/) {
    const Theme theme(palette());
    const QRect all = viewport()->rect();
    QPainter painter(viewport());
    painter.fillRect(all, theme.paper());
    if (!side_by_side_) return;
    if (!listing()->problem.isEmpty()) {
        painter.setPen(theme.faint());
        painter.drawText(all.adjusted(20, 0, -20, 0), Qt::AlignCenter | Qt::TextWordWrap, listing()->problem);
        return;
    }
    painter.setRenderHint(QPainter::Antialiasing);
    const RowPainter row_painter = rows();
    const RowPainter::State state{.scroll = horizontalScrollBar()->value(),
                                  .selection_begin = std::min(cursor_, anchor_),
                                  .selection_end = std::max(cursor_, anchor_),
                                  .cursor = hasFocus() ? cursor_ : kNone,
                                  .highlighted = highlighted_};
    QRect area(0, 0, all.width(), row_painter.row_height());
    for (int row = verticalScrollBar()->value(); row < side_by_side_->rows && area.top() < all.height();
         ++row) {
        row_painter.paint(painter, row, area, state);
        area.translate(0, area.height());
    }
}

void CodeView::resizeEvent(QResizeEvent* /*event*/) {
    fit_scroll_bars();
}

void CodeView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::FontChange) fit_scroll_bars();
    QAbstractScrollArea::changeEvent(event);
}

void CodeView::focusInEvent(QFocusEvent* event) {
    QAbstractScrollArea::focusInEvent(event);
    Q_EMIT focused();
}

std::optional<int> CodeView::target_of(const QKeyEvent& key) const {
    const CodeListing& shown = *listing();
    const int line = shown.line_at(cursor_);
    const bool far = key.modifiers().testFlag(Qt::ControlModifier);
    const auto lines_down = [&](int lines) {
        return rows().offset_at(std::clamp(line + lines, 0, shown.line_count() - 1), rows().x_of(cursor_),
                                QTextLine::CursorBetweenCharacters);
    };
    const auto step = [&](int direction) {
        const int next = cursor_ + direction;
        return next > 0 && next < shown.text.size() && shown.text[next].isLowSurrogate() ? next + direction
                                                                                         : next;
    };
    switch (key.key()) {
    case Qt::Key_Left: {
        const auto next = std::ranges::lower_bound(shown.styled_tokens, cursor_, {}, &StyledToken::begin);
        return far && next != shown.styled_tokens.begin() ? std::prev(next)->begin : step(-1);
    }
    case Qt::Key_Right: {
        const auto next = std::ranges::upper_bound(shown.styled_tokens, cursor_, {}, &StyledToken::begin);
        return far && next != shown.styled_tokens.end() ? next->begin : step(1);
    }
    case Qt::Key_Up:
        return lines_down(-1);
    case Qt::Key_Down:
        return lines_down(1);
    case Qt::Key_PageUp:
        return lines_down(-verticalScrollBar()->pageStep());
    case Qt::Key_PageDown:
        return lines_down(verticalScrollBar()->pageStep());
    case Qt::Key_Home:
        return far ? 0 : shown.line_starts[line];
    case Qt::Key_End:
        return shown.line_end(far ? shown.line_count() - 1 : line);
    default:
        return std::nullopt;
    }
}

void CodeView::keyPressEvent(QKeyEvent* event) {
    if (!side_by_side_ || event->modifiers().testFlag(Qt::AltModifier)) return event->ignore();
    if (event->matches(QKeySequence::Copy)) {
        copy();
    } else if (event->matches(QKeySequence::SelectAll)) {
        anchor_ = listing()->styled_tokens[listing()->occurrence.tokens.end - 1].end;
        move_cursor(listing()->styled_tokens[listing()->occurrence.tokens.begin].begin, true);
    } else if (const std::optional<int> target = target_of(*event)) {
        move_cursor(*target, event->modifiers().testFlag(Qt::ShiftModifier));
    } else {
        event->ignore();
    }
}

void CodeView::mousePressEvent(QMouseEvent* event) {
    if (!side_by_side_ || (event->button() != Qt::LeftButton && cursor_ != anchor_)) return;
    move_cursor(offset_at(event->pos(), QTextLine::CursorBetweenCharacters),
                event->modifiers().testFlag(Qt::ShiftModifier));
}

void CodeView::mouseMoveEvent(QMouseEvent* event) {
    if (!side_by_side_) return;
    if (event->buttons().testFlag(Qt::LeftButton)) {
        move_cursor(offset_at(event->pos(), QTextLine::CursorBetweenCharacters), true);
    } else {
        Q_EMIT pointed_at(difference_at(offset_at(event->pos(), QTextLine::CursorOnCharacter)));
    }
}

void CodeView::mouseDoubleClickEvent(QMouseEvent* event) {
    if (!side_by_side_) return;
    const int offset = offset_at(event->pos(), QTextLine::CursorOnCharacter);
    const TokenRange token = listing()->tokens_in(offset, offset + 1);
    if (token.empty()) return;
    anchor_ = listing()->styled_tokens[token.begin].end;
    move_cursor(listing()->styled_tokens[token.begin].begin, true);
}

}  // namespace clonewheel::gui
