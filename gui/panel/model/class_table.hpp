// The list of classes is flat or in groups, which open and close. Both are one table, in which a group's
// heading is a row like any other, since Qt's tree view would lay out every row on the UI thread.
#pragma once

#include <optional>
#include <set>
#include <vector>

#include "gui/panel/model/grouping.hpp"
#include "gui/panel/model/tables.hpp"
#include "index/clones/syntax/function_names.hpp"

namespace clonewheel::gui {

/// Its columns are those of `Column`.
class ClassTable : public Table {
public:
    /// A heading has the first entry of its group.
    struct Row {
        int entry = 0;
        int group = kNone;
        bool is_heading = false;
    };

    ClassTable();
    /// A group is closed, unless one with its title was opened before.
    void fill(SharedResults results, std::vector<Entry> entries, std::vector<ClassGroup> groups = {});
    void set_open(int group, bool open);

    [[nodiscard]] const SharedResults& results() const { return results_; }
    [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }
    [[nodiscard]] const clones::CloneClass& class_of(int entry) const {
        return results_->findings.classes[entries_[entry].rank];
    }
    [[nodiscard]] const Row& row(int index) const { return layout_[index]; }
    /// The row of an entry, or that of its heading if its group is closed.
    [[nodiscard]] int row_of(int entry) const;
    [[nodiscard]] bool is_open(int group) const { return open_titles_.contains(groups_[group].title); }

private:
    [[nodiscard]] Cell cell(int row, int column) const override;
    [[nodiscard]] std::optional<Heading> heading(int row) const override;
    void lay_out();

    SharedResults results_;
    std::vector<Entry> entries_;
    std::vector<ClassGroup> groups_;
    std::set<QString> open_titles_;
    std::vector<Row> layout_;
    mutable std::optional<clones::FunctionNames> functions_;
};

}  // namespace clonewheel::gui
