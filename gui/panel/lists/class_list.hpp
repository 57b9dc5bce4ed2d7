// The user works down the list of classes while the results are renewed under it, and while groups open and
// close. This class keeps the place through all of that, so that others need only ask which class is current.
#pragma once

#include "gui/panel/lists/table_view.hpp"
#include "gui/panel/model/class_table.hpp"
#include "gui/panel/model/keep_place.hpp"

namespace clonewheel::gui {

class ClassList {
public:
    explicit ClassList(QWidget* parent);

    /// Goes to the `wanted` class if it is there. Otherwise new results keep the place, while another
    /// selection from the same results starts at the top.
    void show(SharedResults results, std::vector<Entry> entries, std::vector<ClassGroup> groups,
              FindingKey wanted);
    /// Makes the next class current for 1, or the one before for -1, and opens its group.
    void step(int direction);
    /// Leaves out the columns that would say the same in every row.
    void fit_columns(Category category);

    [[nodiscard]] Order order() const;
    void set_order(Order order);

    [[nodiscard]] TableView& view() const { return *view_; }
    [[nodiscard]] const ClassTable& table() const { return table_; }
    /// An index into the table's entries, or kNone. On a heading, it is the first of that group.
    [[nodiscard]] int current() const;

private:
    [[nodiscard]] std::vector<FindingKey> keys() const;
    [[nodiscard]] bool is_on_heading() const;
    void go_to_row(int row);
    void go_to_entry(int entry);
    void set_open(bool open);
    void toggle();
    bool handle_key(int key);

    ClassTable table_;
    TableView* view_;
};

}  // namespace clonewheel::gui
