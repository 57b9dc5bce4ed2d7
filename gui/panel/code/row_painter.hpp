// A file of any length must appear at once, so only its visible lines are laid out, one at a time. Painting
// and mouse positions use the same layout, and therefore agree.
#pragma once

#include <QFont>
#include <QTextLayout>
#include <memory>

#include "gui/panel/model/side_by_side.hpp"
#include "gui/panel/theme.hpp"

class QPainter;

namespace clonewheel::gui {

/// The background that marks a name or a value, in the code and in the table of differences.
void paint_difference(QPainter& painter, const QRectF& box, const Theme& theme, Mark mark, int colour);

class RowPainter {
public:
    /// How the user has scrolled the listing, and what is selected or pointed at in it.
    struct State {
        int scroll = 0;  ///< in pixels, to the right
        int selection_begin = 0;
        int selection_end = 0;
        int cursor = kNone;
        int highlighted = kNone;  ///< the index of the difference under the mouse or the cursor
    };

    RowPainter(const SideBySide& side_by_side, const CodeListing& listing, const QFont& font,
               const Theme& theme);

    [[nodiscard]] int row_height() const { return row_height_; }
    [[nodiscard]] int text_left() const { return gutter_ + kMargin; }
    [[nodiscard]] double column_width() const { return column_width_; }

    /// From the start of the text to an offset, in pixels; and back.
    [[nodiscard]] double x_of(int offset) const;
    [[nodiscard]] int offset_at(int line, double x, QTextLine::CursorPosition rounding) const;

    void paint(QPainter& painter, int row, const QRect& area, const State& state) const;

private:
    static constexpr int kMargin = 8;

    [[nodiscard]] bool is_inside(std::uint32_t token) const;
    [[nodiscard]] TokenRange tokens_of(int line) const;
    [[nodiscard]] bool has_mark(int line, Mark mark) const;
    [[nodiscard]] std::unique_ptr<QTextLayout> lay_out(int line) const;
    void paint_text(QPainter& painter, int line, const QRect& area, const State& state) const;
    void paint_number(QPainter& painter, QPointF corner, int number) const;
    void paint_gutter(QPainter& painter, int row, const QRect& area) const;

    const SideBySide& side_by_side_;
    const CodeListing& listing_;
    QFont font_;
    Theme theme_;
    double column_width_;
    int row_height_;
    int gutter_;
};

}  // namespace clonewheel::gui
