// The filter, the lists of classes and bugs, and the list of occurrences depend on each other, but the panel
// arranges them to suit its size. So the logic that links them is in an object that is not itself a widget.
#pragma once

#include <QObject>
#include <QVariantMap>

#include "gui/panel/lists/bug_list.hpp"
#include "gui/panel/lists/class_list.hpp"
#include "gui/panel/lists/filter_bar.hpp"
#include "gui/panel/lists/list_bar.hpp"
#include "gui/panel/lists/occurrence_list.hpp"
#include "gui/panel/model/background_worker.hpp"

class QStackedWidget;

namespace clonewheel::gui {

/// Lists the classes or the bugs that pass the filter. The user picks one of them, and of a class two
/// occurrences to compare. Lists are made in the background, so they follow a call a moment later.
class Browser : public QObject {
    Q_OBJECT

public:
    explicit Browser(QWidget* parent);

    /// Keeps the filter and the place. If the current finding has left the list, the next one is current.
    /// `gone` has the classes of an earlier state that `results` lacks.
    void show(SharedResults results, SharedResults gone = nullptr);

    /// The filter, the order and the place, fit for the preferences. An empty map gives the defaults.
    [[nodiscard]] QVariantMap state() const;
    void restore(const QVariantMap& stored);

    /// These go to a finding of the results last shown, and give up the filter if it hides that. Of several
    /// with the id, they prefer the one in the file at `path`.
    void reveal_class(std::uint64_t id, const std::string& path = {});
    void reveal_bug(std::uint64_t id, const std::string& path = {});
    void show_category(Category category);
    void focus_classes();
    void focus_bugs();
    /// Makes the next class or bug current for 1, or the one before for -1.
    void step(int direction);
    void sort_by(Column column);
    /// While the lists are out of sight, nothing is current, so that no command acts on what is not seen.
    void set_in_sight(bool in_sight);

    [[nodiscard]] Filter filter() const;
    /// What the listed findings are from; null before the first list.
    [[nodiscard]] const SharedResults& results() const { return classes_.table().results(); }
    [[nodiscard]] std::vector<const clones::CloneClass*> listed_classes() const;
    [[nodiscard]] std::vector<const clones::Bug*> listed_bugs() const { return bugs_.table().bugs(); }
    /// At most one of these two is not null.
    [[nodiscard]] const clones::CloneClass* current_class() const;
    [[nodiscard]] const clones::Bug* current_bug() const;
    /// The occurrence on the left, or the place of the bug.
    [[nodiscard]] std::optional<clones::Occurrence> current_place() const;

    [[nodiscard]] FilterBar& filter_bar() const { return *filter_bar_; }
    [[nodiscard]] ListBar& list_bar() const { return *list_bar_; }
    /// Holds the list of classes and that of bugs.
    [[nodiscard]] QStackedWidget& lists() const { return *lists_; }
    [[nodiscard]] TableView& class_view() const { return classes_.view(); }
    [[nodiscard]] TableView& occurrence_view() const { return occurrences_.view(); }

Q_SIGNALS:
    /// `filter` is the one that applies, which for a search is none.
    void filtered(const clonewheel::gui::SharedResults& results, const clonewheel::gui::Filter& filter);
    void listed(int classes);
    void chosen(const clonewheel::gui::SharedResults& results, const clonewheel::gui::Entry& entry);
    void bug_chosen(const clonewheel::gui::SharedResults& results, const clonewheel::clones::Bug* bug);
    void nothing_chosen();
    /// Follows each of those three, and set_in_sight().
    void current_changed();
    /// A call has moved the focus or the place, which the user must see.
    void sight_needed();
    /// The user has picked a row to see its code.
    void activated();
    /// The user has double-clicked an occurrence or a bug.
    void opened(const clonewheel::gui::SharedResults& results,
                const clonewheel::clones::Occurrence& occurrence);
    /// The user wants the mend of the current bug applied.
    void mend_requested();
    /// The user takes the current bug for a false alarm.
    void accept_requested();

private:
    struct Listing;
    /// A finding to go to when the next list comes.
    struct Wish {
        std::uint64_t id = 0;
        std::string path;
    };

    void refilter();
    void list(Listing listing);
    void switch_lists();
    void open_current();
    void announce_current();
    [[nodiscard]] QString why_empty(const CategoryCounts& counts, bool of_bugs) const;

    SharedResults results_;
    SharedResults gone_;
    bool scan_has_bugs_ = false;  ///< whether the last scan looked for bugs
    bool is_in_sight_ = true;
    Wish wished_class_;
    Wish wished_bug_;
    FilterBar* filter_bar_;
    ListBar* list_bar_;
    QStackedWidget* lists_;
    ClassList classes_;
    BugList bugs_;
    OccurrenceList occurrences_;
    BackgroundWorker worker_{this};
};

}  // namespace clonewheel::gui
