// A read-only view shows one side of a comparison. Qt's text editors lay out a whole document on the UI
// thread and cannot insert blank rows for alignment, so this is a scroll area of its own.
#pragma once

#include <QAbstractScrollArea>
#include <memory>
#include <optional>

#include "gui/panel/code/row_painter.hpp"
#include "gui/panel/model/side_by_side.hpp"

namespace clonewheel::gui {

class CodeView : public QAbstractScrollArea {
    Q_OBJECT

public:
    /// Shows the left listing for side 0, and the right one for 1.
    explicit CodeView(int side, QWidget* parent = nullptr);

    /// Null empties the view.
    void set_side_by_side(std::shared_ptr<const SideBySide> side_by_side);
    /// Shows the same finding from newer results, and stays where the user has scrolled to.
    void renew(std::shared_ptr<const SideBySide> side_by_side);
    [[nodiscard]] const CodeListing* listing() const {
        return side_by_side_ ? &side_by_side_->listings[side_] : nullptr;
    }

    void highlight(int difference);
    [[nodiscard]] int highlighted() const { return highlighted_; }

    /// Puts the cursor on a row, at its first mark if it has one, and brings that into sight.
    void go_to_row(int row);
    [[nodiscard]] int cursor_row() const;
    [[nodiscard]] Position cursor_position() const;
    /// The selected tokens, or the occurrence if nothing is selected. The view must not be empty.
    [[nodiscard]] clones::Occurrence selection() const;
    /// The middle of the character at an offset, in the viewport.
    [[nodiscard]] QPoint point_of(int offset) const;
    void copy() const;

Q_SIGNALS:
    /// The mouse or the cursor is now on this difference, or on none.
    void pointed_at(int difference);
    void focused();

protected:
    bool viewportEvent(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;
    void focusInEvent(QFocusEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;

private:
    [[nodiscard]] RowPainter rows() const { return {*side_by_side_, *listing(), font(), Theme(palette())}; }
    [[nodiscard]] int offset_at(QPoint point, QTextLine::CursorPosition rounding) const;
    [[nodiscard]] int difference_at(int offset) const;
    [[nodiscard]] std::optional<int> target_of(const QKeyEvent& key) const;
    void move_cursor(int offset, bool selecting);
    void fit_scroll_bars();

    int side_;
    std::shared_ptr<const SideBySide> side_by_side_;
    int cursor_ = 0;
    int anchor_ = 0;  ///< the other end of the selection
    int highlighted_ = kNone;
};

}  // namespace clonewheel::gui
