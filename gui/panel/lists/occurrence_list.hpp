// A class may have any number of occurrences, and the code view has two sides. In this list the user puts any
// occurrence on either side, by mouse or by keyboard.
#pragma once

#include <QObject>

#include "gui/panel/lists/table_view.hpp"

namespace clonewheel::gui {

class OccurrenceList : public QObject {
    Q_OBJECT

public:
    explicit OccurrenceList(QWidget* parent);

    /// Null empties it. A class that is shown again, from newer results, keeps the pair that the user chose.
    void show(const SharedResults& results, Entry entry);

    [[nodiscard]] TableView& view() const { return *view_; }
    [[nodiscard]] const Entry& entry() const { return table_.entry(); }

Q_SIGNALS:
    /// The user has chosen another pair.
    void chosen();
    void opened(const clonewheel::gui::SharedResults& results,
                const clonewheel::clones::Occurrence& occurrence);

private:
    void choose(int side, int row);

    SharedResults results_;
    OccurrenceTable table_;
    TableView* view_;
};

}  // namespace clonewheel::gui
