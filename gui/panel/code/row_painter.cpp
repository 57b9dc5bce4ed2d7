#include "gui/panel/code/row_painter.hpp"

#include <QFontMetricsF>
#include <QPainter>
#include <algorithm>
#include <cmath>

#include "base/text.hpp"

namespace clonewheel::gui {
namespace {

/// How much of its colour the code around an occurrence keeps.
constexpr double kContextStrength = 0.68;
/// The size of a difference's number, beside that of the code.
constexpr double kNumberScale = 0.72;

bool is_hidden(QChar character) {
    return character != '\t' && acts_on_terminals(character.unicode());
}

}  // namespace

void paint_difference(QPainter& painter, const QRectF& box, const Theme& theme, Mark mark, int colour) {
    const QColor hue = theme.pair(colour);
    QPen outline(Qt::NoPen);
    QColor fill = theme.tint(theme.ink(), 0.08);
    if (mark == Mark::Renamed) {
        fill = theme.tint(hue, 0.36);
        if (colour / Theme::kPairColours % 2 == 1) outline = QPen(hue, 1);
    } else if (mark == Mark::Bug) {
        fill = theme.tint(theme.alarm(), 0.22);
        outline = QPen(theme.alarm(), 2);
    } else {
        outline = QPen(mark == Mark::Value ? theme.faint() : theme.alarm(), 1, Qt::DashLine);
    }
    painter.setPen(outline);
    painter.setBrush(fill);
    painter.drawRoundedRect(box, 2, 2);
    if (mark == Mark::Renamed) painter.fillRect(QRectF(box.left(), box.bottom() - 1, box.width(), 1.5), hue);
}

RowPainter::RowPainter(const SideBySide& side_by_side, const CodeListing& listing, const QFont& font,
                       const Theme& theme)
    : side_by_side_(side_by_side),
      listing_(listing),
      font_(font),
      theme_(theme),
      column_width_(QFontMetricsF(font).horizontalAdvance(' ')),
      row_height_(qRound(QFontMetricsF(font).height() * 1.25)),
      gutter_(qRound(column_width_ * static_cast<double>(QString::number(listing.line_count()).size() + 3))) {
}

bool RowPainter::is_inside(std::uint32_t token) const {
    return listing_.occurrence.tokens.contains({token, token + 1});
}

TokenRange RowPainter::tokens_of(int line) const {
    const int start = listing_.line_starts[line];
    return listing_.tokens_in(start, std::min(listing_.line_end(line), start + kLongestLine));
}

bool RowPainter::has_mark(int line, Mark mark) const {
    const TokenRange tokens = tokens_of(line);
    return std::any_of(listing_.styled_tokens.begin() + tokens.begin,
                       listing_.styled_tokens.begin() + tokens.end,
                       [&](const StyledToken& styled) { return styled.mark == mark; });
}

std::unique_ptr<QTextLayout> RowPainter::lay_out(int line) const {
    const int start = listing_.line_starts[line];
    const int length = listing_.line_end(line) - start;
    QString text = listing_.text.mid(start, std::min(length, kLongestLine));
    std::replace_if(text.begin(), text.end(), is_hidden, QChar(QChar::ReplacementCharacter));
    if (length > kLongestLine) text += "…";

    QVector<QTextLayout::FormatRange> formats;
    const TokenRange tokens = tokens_of(line);
    for (std::uint32_t token = tokens.begin; token < tokens.end; ++token) {
        const StyledToken& styled = listing_.styled_tokens[token];
        const int begin = std::max(styled.begin - start, 0);
        QTextLayout::FormatRange range{begin, std::min(styled.end - start, kLongestLine) - begin, {}};
        range.format.setForeground(
            theme_.tint(theme_.syntax(styled.syntax), is_inside(token) ? 1 : kContextStrength));
        formats.append(range);
    }

    QTextOption option;
    option.setWrapMode(QTextOption::NoWrap);
    option.setTextDirection(Qt::LeftToRight);
    option.setTabStopDistance(kTabColumns * column_width_);
    auto layout = std::make_unique<QTextLayout>(text, font_);
    layout->setTextOption(option);
    layout->setFormats(formats);
    layout->setCacheEnabled(true);
    layout->beginLayout();
    layout->createLine();
    layout->endLayout();
    return layout;
}

double RowPainter::x_of(int offset) const {
    const int line = listing_.line_at(offset);
    return lay_out(line)->lineAt(0).cursorToX(std::min(offset - listing_.line_starts[line], kLongestLine));
}

int RowPainter::offset_at(int line, double x, QTextLine::CursorPosition rounding) const {
    return std::min(listing_.line_starts[line] + lay_out(line)->lineAt(0).xToCursor(x, rounding),
                    listing_.line_end(line));
}

void RowPainter::paint(QPainter& painter, int row, const QRect& area, const State& state) const {
    const int line = listing_.line_of_row[row];
    if (row < side_by_side_.first_row || row > side_by_side_.last_row) {
        painter.fillRect(area, theme_.tint(theme_.ink(), 0.04));
    } else if (line == kNone) {
        painter.fillRect(area, QBrush(theme_.rule(), Qt::BDiagPattern));
    } else if (has_mark(line, Mark::Gap)) {
        painter.fillRect(area, theme_.tint(theme_.gap(), 0.1));
    }
    if (line != kNone) paint_text(painter, line, area, state);
    paint_gutter(painter, row, area);
}

void RowPainter::paint_text(QPainter& painter, int line, const QRect& area, const State& state) const {
    const std::unique_ptr<QTextLayout> layout = lay_out(line);
    const QTextLine text = layout->lineAt(0);
    const int start = listing_.line_starts[line];
    const int end = std::min(listing_.line_end(line), start + kLongestLine);
    const QPointF origin(text_left() - state.scroll,
                         area.top() + std::floor((row_height_ - text.height()) / 2));
    const auto box_of = [&](int from, int to) {
        const auto x = [&](int offset) {
            return origin.x() + text.cursorToX(std::clamp(offset, start, end) - start);
        };
        return QRectF(QPointF(x(from), area.top()), QPointF(x(to), area.top() + row_height_));
    };

    const TokenRange tokens = tokens_of(line);
    for (std::uint32_t token = tokens.begin; token < tokens.end; ++token) {
        const StyledToken& styled = listing_.styled_tokens[token];
        if (styled.mark == Mark::Gap) {
            const bool goes_on =
                token + 1 < tokens.end && listing_.styled_tokens[token + 1].mark == Mark::Gap;
            const QRectF box =
                box_of(styled.begin, goes_on ? listing_.styled_tokens[token + 1].begin : styled.end);
            painter.fillRect(box.toAlignedRect(), theme_.tint(theme_.gap(), 0.26));
        } else if (styled.mark != Mark::None) {
            const QRectF box = box_of(styled.begin, styled.end).adjusted(-1, 1.5, 1, -0.5);
            paint_difference(painter, box, theme_, styled.mark,
                             side_by_side_.differences[styled.difference].colour);
            if (styled.difference != state.highlighted) continue;
            painter.setPen(QPen(theme_.ink(), 1.6));
            painter.setBrush(Qt::NoBrush);
            painter.drawRoundedRect(box.adjusted(-0.5, -0.5, 0.5, 0.5), 2, 2);
        }
    }
    if (state.selection_begin < state.selection_end && state.selection_begin <= end &&
        state.selection_end > start) {
        QColor selection = theme_.accent();
        selection.setAlpha(70);
        const double line_break = state.selection_end > end ? column_width_ : 0;
        painter.fillRect(box_of(state.selection_begin, state.selection_end).adjusted(0, 0, line_break, 0),
                         selection);
    }
    const bool is_context = line < listing_.first_line || line > listing_.last_line;
    painter.setPen(is_context ? theme_.tint(theme_.faint(), 0.85) : theme_.faint());  // for comments
    layout->draw(&painter, origin);
    for (std::uint32_t token = tokens.begin; token < tokens.end; ++token) {
        const StyledToken& styled = listing_.styled_tokens[token];
        if (styled.difference != kNone &&
            side_by_side_.differences[styled.difference].numbered_token == token)
            paint_number(painter, box_of(styled.begin, styled.end).topLeft(), styled.difference + 1);
    }
    if (state.cursor >= start && state.cursor <= end) {
        painter.fillRect(box_of(state.cursor, state.cursor).adjusted(0, 1, 1.5, -1), theme_.ink());
    }
}

void RowPainter::paint_number(QPainter& painter, QPointF corner, int number) const {
    painter.setFont(heading_font(font_, kNumberScale));
    const QString text = QString::number(number);
    QRectF badge(0, 0, painter.fontMetrics().horizontalAdvance(text) + 3,
                 painter.fontMetrics().capHeight() + 3);
    badge.moveTopRight(corner + QPointF(3, -3));
    painter.setPen(Qt::NoPen);
    painter.setBrush(theme_.tint(theme_.ink(), 0.75));
    painter.drawRoundedRect(badge, 2, 2);
    painter.setPen(theme_.paper());
    painter.drawText(badge, Qt::AlignCenter | Qt::TextDontClip, text);
}

void RowPainter::paint_gutter(QPainter& painter, int row, const QRect& area) const {
    const QRect gutter(0, area.top(), gutter_, row_height_);
    painter.fillRect(gutter, theme_.tint(theme_.ink(), 0.04));
    const bool is_copied = row >= side_by_side_.first_row && row <= side_by_side_.last_row;
    if (is_copied) painter.fillRect(gutter.adjusted(gutter_ - 3, 0, 0, 0), theme_.accent());

    const int line = listing_.line_of_row[row];
    if (line == kNone) return;
    const QRect label = gutter.adjusted(3, 0, -qRound(column_width_), 0);
    painter.setFont(font_);
    painter.setPen(is_copied ? theme_.faint() : theme_.tint(theme_.faint(), 0.85));
    if (const int number = listing_.line_numbers[line]; number != kNone)
        painter.drawText(label, Qt::AlignRight | Qt::AlignVCenter, QString::number(number));
    const bool is_bug = has_mark(line, Mark::Bug);
    if (!is_bug && !has_mark(line, Mark::Gap)) return;
    painter.setPen(is_bug ? theme_.alarm() : theme_.gap());
    painter.drawText(label, Qt::AlignLeft | Qt::AlignVCenter, is_bug ? "⚠" : "+");
}

}  // namespace clonewheel::gui
