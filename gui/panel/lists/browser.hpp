// The filter, the list of clone classes and the list of occurrences depend on each other, but the panel
// arranges them to suit its size. So the logic that links them is in an object that is not itself a widget.
#pragma once

#include <QObject>

#include "gui/panel/lists/filter_bar.hpp"
#include "gui/panel/lists/table_view.hpp"
#include "gui/panel/model/background_worker.hpp"

namespace clonewheel::gui {

/// Owns a filter bar, the list of the clone classes that pass it, and the list of the current class's
/// occurrences. With them the user picks two occurrences to compare.
class Browser : public QObject {
    Q_OBJECT

public:
    explicit Browser(QWidget* parent);

    /// The current class stays current if the results still have it.
    void show(SharedResults results);

    [[nodiscard]] FilterBar& filter_bar() const { return *filter_bar_; }
    [[nodiscard]] TableView& class_view() const { return *class_view_; }
    [[nodiscard]] TableView& occurrence_view() const { return *occurrence_view_; }

    /// Makes the next class current for 1, or the one before for -1.
    void step(int direction);
    void sort_by(Column column);

Q_SIGNALS:
    void listed(int classes);
    void chosen(const clonewheel::gui::SharedResults& results, const clonewheel::gui::Entry& entry);
    void nothing_chosen();
    /// The user has picked a row to see its code.
    void activated();
    /// The user has double-clicked an occurrence.
    void opened(const clonewheel::gui::SharedResults& results,
                const clonewheel::clones::Occurrence& occurrence);

private:
    void fit_columns();
    void refilter();
    void list(const SharedResults& results, std::vector<Entry> entries);
    void go_to_class(int row);
    void open_class(int row);
    void choose(int side, int row);
    [[nodiscard]] QString why_empty() const;

    SharedResults results_;
    std::optional<std::uint64_t> scan_class_;  ///< the id of the class that was last current in a scan
    ClassTable classes_;
    OccurrenceTable occurrences_;
    FilterBar* filter_bar_;
    TableView* class_view_;
    TableView* occurrence_view_;
    BackgroundWorker worker_{this};
};

}  // namespace clonewheel::gui
