// The panel's tables should look and behave alike, and stay readable in an editor's narrow tool view. They
// all use this view, which hides the less important columns when space is short.
#pragma once

#include <QTableView>
#include <functional>
#include <initializer_list>

#include "gui/panel/model/tables.hpp"

namespace clonewheel::gui {

/// A table that selects whole rows, highlights forgotten renames, draws the headings of groups, and shows a
/// message when it is empty.
class TableView : public QTableView {
public:
    /// `widths` are in digits; the columns with 0 share what is left. `name` is for screen readers.
    TableView(Table& table, const QString& name, std::initializer_list<int> widths, QWidget* parent);

    void set_empty_text(const QString& text);
    /// Columns to hide, one after another, while the stretched ones would be too narrow to read.
    void set_spare_columns(std::vector<int> columns);
    /// Sees each key first, and returns whether it has used it.
    void set_key_handler(std::function<bool(int key)> handler) { key_handler_ = std::move(handler); }

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    void fit_columns();
    void paint_heading(QPainter& painter, int row, const Heading& heading) const;

    const Table& table_;
    QString empty_text_;
    std::vector<int> spare_columns_;
    std::function<bool(int)> key_handler_;
};

}  // namespace clonewheel::gui
