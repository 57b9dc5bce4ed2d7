#include "gui/panel/lists/browser.hpp"

#include <QHeaderView>
#include <QStackedWidget>
#include <algorithm>
#include <utility>

#include "gui/panel/model/display_text.hpp"
#include "gui/panel/model/list_state.hpp"

namespace clonewheel::gui {

struct Browser::Listing {
    SharedResults results;
    std::vector<Entry> entries;
    std::vector<ClassGroup> groups;
    std::vector<const clones::Bug*> bugs;
    CategoryCounts counts;
};

Browser::Browser(QWidget* parent)
    : QObject(parent),
      filter_bar_(new FilterBar(parent)),
      list_bar_(new ListBar(filter_bar_, parent)),
      lists_(new QStackedWidget(parent)),
      classes_(parent),
      bugs_(parent),
      occurrences_(parent) {
    connect(class_view().horizontalHeader(), &QHeaderView::sortIndicatorChanged, this, &Browser::refilter);
    connect(filter_bar_, &FilterBar::changed, this, &Browser::refilter);
    connect(filter_bar_, &FilterBar::finished, this, [this] { lists_->currentWidget()->setFocus(); });
    connect(list_bar_, &ListBar::changed, this, &Browser::refilter);
    connect(list_bar_, &ListBar::switched, this, &Browser::switch_lists);
    for (TableView* view : {&class_view(), &bugs_.view()}) {
        lists_->addWidget(view);
        connect(view->selectionModel(), &QItemSelectionModel::currentRowChanged, this, [this, view] {
            if (view == lists_->currentWidget()) open_current();
        });
    }
    for (const TableView* view : {&class_view(), &bugs_.view(), &occurrence_view()}) {
        connect(view, &TableView::clicked, this, &Browser::activated);
        connect(view, &TableView::activated, this, &Browser::activated);
    }
    connect(&bugs_.view(), &TableView::doubleClicked, this,
            [this] { Q_EMIT opened(results(), bugs_.current()->place); });
    connect(&occurrences_, &OccurrenceList::chosen, this, &Browser::announce_current);
    connect(&occurrences_, &OccurrenceList::opened, this, &Browser::opened);
}

void Browser::show(SharedResults results, SharedResults gone) {
    const bool starts_search = results->is_search && results_ && !results_->is_search;
    if (starts_search) wished_class_ = {list_state_from(state()).class_id};
    // Whoever turns the search for bugs on wants to see them.
    const bool has_bugs = results->findings.bugs.has_value();
    const bool are_news = !results->is_search && !std::exchange(scan_has_bugs_, has_bugs) && results_;
    if (are_news && has_bugs && !results->findings.bugs->empty()) list_bar_->set_shows_bugs(true);

    results_ = std::move(results);
    gone_ = std::move(gone);
    filter_bar_->setEnabled(!results_->is_search);
    list_bar_->setEnabled(!results_->is_search);
    refilter();
}

QVariantMap Browser::state() const {
    ListState state{filter(),         list_bar_->grouping(), classes_.order(), list_bar_->shows_bugs(),
                    wished_class_.id, wished_bug_.id,        is_in_sight_};
    if (state.class_id == 0 && classes_.current() != kNone)
        state.class_id = classes_.table().class_of(classes_.current()).id;
    if (state.bug_id == 0 && bugs_.current() != nullptr) state.bug_id = bugs_.current()->id;
    return to_variants(state);
}

void Browser::restore(const QVariantMap& stored) {
    const ListState state = list_state_from(stored);
    wished_class_ = {state.class_id};
    wished_bug_ = {state.bug_id};
    filter_bar_->set_filter(state.filter);
    classes_.set_order(state.order);
    list_bar_->set_grouping(state.grouping);
    list_bar_->set_shows_bugs(state.shows_bugs);
    list_bar_->set_category(state.filter.category);
}

void Browser::reveal_class(std::uint64_t id, const std::string& path) {
    if (!results_) return;
    const std::vector<clones::CloneClass>& all = results_->findings.classes;
    const int index = index_of(keys_of(results_->corpus(), all), {id, path});
    if (index == kNone) return;
    wished_class_ = {id, path};
    list_bar_->set_shows_bugs(false);
    if (list_bar_->category() == Category::Gone || !passes(*results_, filter(), all[index]))
        show_category(category_of(all[index]));
    if (!passes(*results_, filter(), all[index])) filter_bar_->clear();
    refilter();
}

void Browser::reveal_bug(std::uint64_t id, const std::string& path) {
    if (!results_ || !results_->findings.bugs) return;
    const std::vector<clones::Bug>& all = *results_->findings.bugs;
    const int index = index_of(keys_of(results_->corpus(), all), {id, path});
    if (index == kNone) return;
    wished_bug_ = {id, path};
    list_bar_->set_shows_bugs(true);
    if (list_bar_->category() == Category::Gone || !passes(*results_, filter(), all[index]))
        show_category(category_of(results_->corpus(), all[index]));
    if (!passes(*results_, filter(), all[index])) filter_bar_->clear();
    refilter();
}

void Browser::show_category(Category category) {
    list_bar_->set_category(category);
}

void Browser::focus_classes() {
    list_bar_->set_shows_bugs(false);
    Q_EMIT sight_needed();
    class_view().setFocus();
}

void Browser::focus_bugs() {
    list_bar_->set_shows_bugs(results_ && results_->findings.bugs);
    Q_EMIT sight_needed();
    lists_->currentWidget()->setFocus();
}

void Browser::step(int direction) {
    if (is_in_sight_) list_bar_->shows_bugs() ? bugs_.step(direction) : classes_.step(direction);
    Q_EMIT sight_needed();
    Q_EMIT activated();
}

void Browser::sort_by(Column column) {
    list_bar_->set_shows_bugs(false);
    const bool is_size = column == Column::Tokens || column == Column::Lines || column == Column::Copies ||
                         column == Column::Saves;
    const Order before = classes_.order();
    classes_.set_order({column, before.column == column ? !before.descending : is_size});
}

void Browser::set_in_sight(bool in_sight) {
    is_in_sight_ = in_sight;
    Q_EMIT current_changed();
}

Filter Browser::filter() const {
    Filter filter = filter_bar_->filter();
    filter.category = list_bar_->category();
    return filter;
}

std::vector<const clones::CloneClass*> Browser::listed_classes() const {
    std::vector<const clones::CloneClass*> classes;
    for (const Entry& entry : classes_.table().entries())
        classes.push_back(&results()->findings.classes[entry.rank]);
    return classes;
}

const clones::CloneClass* Browser::current_class() const {
    if (!is_in_sight_ || list_bar_->shows_bugs() || classes_.current() == kNone) return nullptr;
    return &classes_.table().class_of(classes_.current());
}

const clones::Bug* Browser::current_bug() const {
    return is_in_sight_ && list_bar_->shows_bugs() ? bugs_.current() : nullptr;
}

std::optional<clones::Occurrence> Browser::current_place() const {
    if (const clones::Bug* bug = current_bug()) return bug->place;
    if (const clones::CloneClass* clone = current_class())
        return clone->occurrences[occurrences_.entry().choice[0]];
    return std::nullopt;
}

void Browser::refilter() {
    if (!results_) return;
    const bool is_search = results_->is_search;
    const bool lacks_comparison = (list_bar_->category() == Category::Gone && !gone_) ||
                                  (list_bar_->category() == Category::New && !results_->is_comparison());
    if (lacks_comparison && !is_search) return show_category(Category::Product);
    const Filter applied = is_search ? Filter{.category = Category::All} : filter();
    const SharedResults& source = applied.category == Category::Gone ? gone_ : results_;
    worker_.start(
        [source, results = results_, gone = gone_, applied, order = classes_.order(),
         grouping = is_search ? Grouping::None : list_bar_->grouping()](Job& job) {
            Listing listing{.results = source,
                            .entries = select_classes(*source, applied, order, job),
                            .bugs = select_bugs(*source, applied),
                            .counts = count_categories(*results, applied, job)};
            listing.groups = group_entries(*source, grouping, listing.entries);
            constexpr auto kGone = static_cast<std::size_t>(Category::Gone);
            listing.counts[kGone] = gone ? count_categories(*gone, applied, job)[kGone] : FindingCount{};
            return listing;
        },
        [this](Listing listing) { list(std::move(listing)); });
    Q_EMIT filtered(source, applied);
}

void Browser::list(Listing listing) {
    const Wish wished_class = listing.results->is_search ? Wish() : std::exchange(wished_class_, {});
    const Wish wished_bug = std::exchange(wished_bug_, {});
    {
        // Nobody is told of the current finding until both lists are of the new results.
        const QSignalBlocker quiet(this);
        classes_.show(listing.results, std::move(listing.entries), std::move(listing.groups),
                      {wished_class.id, wished_class.path});
        bugs_.show(listing.results, std::move(listing.bugs), {wished_bug.id, wished_bug.path});
        list_bar_->show_counts(listing.counts, listing.results->findings.bugs.has_value());
    }
    classes_.fit_columns(list_bar_->category());
    class_view().set_empty_text(why_empty(listing.counts, false));
    bugs_.view().set_empty_text(why_empty(listing.counts, true));
    Q_EMIT listed(static_cast<int>(classes_.table().entries().size()));
    if (classes_.current() == kNone) occurrences_.show(nullptr, {});
    announce_current();
}

void Browser::switch_lists() {
    lists_->setCurrentWidget(list_bar_->shows_bugs() ? &bugs_.view() : &class_view());
    filter_bar_->set_for_bugs(list_bar_->shows_bugs());
    open_current();
}

void Browser::open_current() {
    const int entry = classes_.current();
    if (!list_bar_->shows_bugs())
        entry == kNone ? occurrences_.show(nullptr, {})
                       : occurrences_.show(results(), classes_.table().entries()[entry]);
    announce_current();
}

void Browser::announce_current() {
    if (list_bar_->shows_bugs() && bugs_.current() != nullptr) {
        Q_EMIT bug_chosen(results(), bugs_.current());
    } else if (!list_bar_->shows_bugs() && classes_.current() != kNone) {
        Q_EMIT chosen(results(), occurrences_.entry());
    } else {
        Q_EMIT nothing_chosen();
    }
    Q_EMIT current_changed();
}

QString Browser::why_empty(const CategoryCounts& counts, bool of_bugs) const {
    const clones::Findings& findings = results_->findings;
    if (of_bugs && (!findings.bugs || findings.bugs->empty())) return "No bug was found.";
    if (!of_bugs && findings.classes.empty())
        return "No duplicated code was found. Options can lower the smallest size.";
    if (!of_bugs && filter().display_kind >= DisplayKind::NearMiss && !results_->settings.clones.near_miss)
        return "This scan did not look for edited copies. Turn on Near Misses in the tool bar.";
    const bool has_others = std::ranges::any_of(
        counts, [&](const FindingCount& count) { return (of_bugs ? count.bugs : count.classes) > 0; });
    if (has_others)
        return "There is nothing under " + title_of(list_bar_->category()) +
               ". The buttons above show the rest.";
    return "Nothing passes the filter. Esc clears it.";
}

}  // namespace clonewheel::gui
