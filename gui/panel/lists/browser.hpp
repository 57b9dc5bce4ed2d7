// The filter, the list of clone classes and the list of occurrences depend on each other, but the panel
// arranges them to suit its size. So the logic that links them is in an object that is not itself a widget.
#pragma once

#include <QObject>

#include "gui/panel/lists/bug_list.hpp"
#include "gui/panel/lists/filter_bar.hpp"
#include "gui/panel/lists/table_view.hpp"
#include "gui/panel/model/background_worker.hpp"

class QTabWidget;

namespace clonewheel::gui {

/// Owns a filter bar, the list of the clone classes that pass it, and the list of the current class's
/// occurrences. With them the user picks two occurrences to compare. If the scan looked for bugs, a list of
/// those can take the place of the classes.
class Browser : public QObject {
    Q_OBJECT

public:
    explicit Browser(QWidget* parent);

    /// The current class stays current if the results still have it.
    void show(SharedResults results);

    [[nodiscard]] FilterBar& filter_bar() const { return *filter_bar_; }
    /// Holds the list of classes and that of bugs.
    [[nodiscard]] QTabWidget& tabs() const { return *tabs_; }
    [[nodiscard]] TableView& class_view() const { return *class_view_; }
    [[nodiscard]] TableView& occurrence_view() const { return *occurrence_view_; }

    void focus_classes();
    /// Makes the next class or bug current for 1, or the one before for -1.
    void step(int direction);
    void sort_by(Column column);

Q_SIGNALS:
    void listed(int classes);
    void chosen(const clonewheel::gui::SharedResults& results, const clonewheel::gui::Entry& entry);
    void bug_chosen(const clonewheel::gui::SharedResults& results, const clonewheel::clones::Bug* bug);
    void nothing_chosen();
    /// The user has picked a row to see its code.
    void activated();
    /// The user has double-clicked an occurrence or a bug.
    void opened(const clonewheel::gui::SharedResults& results,
                const clonewheel::clones::Occurrence& occurrence);

private:
    void connect_bugs();
    void list_bugs();
    void open_bug();
    [[nodiscard]] bool shows_bugs() const;
    void fit_columns();
    void refilter();
    void list(const SharedResults& results, std::vector<Entry> entries);
    void go_to_class(int row);
    void open_class(int row);
    void choose(int side, int row);
    [[nodiscard]] QString why_empty() const;

    SharedResults results_;
    std::optional<std::uint64_t> scan_class_;  ///< the id of the class that was last current in a scan
    bool scan_has_bugs_ = false;               ///< whether the last scan looked for bugs
    ClassTable classes_;
    OccurrenceTable occurrences_;
    FilterBar* filter_bar_;
    TableView* class_view_;
    TableView* occurrence_view_;
    BugList bugs_;
    QTabWidget* tabs_;
    BackgroundWorker worker_{this};
};

}  // namespace clonewheel::gui
