// The sections of the overview look and behave alike: a title, perhaps a button, and a table whose rows lead
// on at one click or at Enter.
#pragma once

#include <QFrame>
#include <functional>

#include "gui/panel/lists/table_view.hpp"
#include "gui/panel/overview/sections.hpp"

class QLabel;
class QPushButton;

namespace clonewheel::gui {

class SectionTable : public Table {
public:
    explicit SectionTable(std::size_t columns) : Table(std::vector<ColumnHeader>(columns)) {}
    void fill(Section section);

    [[nodiscard]] const Section& section() const { return section_; }

private:
    [[nodiscard]] Cell cell(int row, int column) const override { return section_.rows[row].cells[column]; }

    Section section_;
};

class SectionCard : public QFrame {
public:
    /// `name` and `widths` are as for a TableView.
    SectionCard(const QString& name, std::initializer_list<int> widths,
                const std::function<void(const Destination&)>& follow, QWidget* parent);

    void fill(Section section);
    /// The column is hidden while the card is narrow.
    void set_spare_column(int column) { view_->set_spare_columns({column}); }

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    SectionTable table_;
    QLabel* title_;
    QPushButton* button_;
    TableView* view_;
};

}  // namespace clonewheel::gui
