#include "gui/panel/lists/browser.hpp"

#include <QHeaderView>
#include <QTabBar>
#include <QTabWidget>
#include <algorithm>
#include <utility>

#include "gui/panel/model/display_text.hpp"

namespace clonewheel::gui {

Browser::Browser(QWidget* parent)
    : QObject(parent),
      filter_bar_(new FilterBar(parent)),
      class_view_(new TableView(classes_, "Classes", {8, 11, 11, 8, 7, 8, 10, 18, 0}, parent)),
      occurrence_view_(new TableView(occurrences_, "Occurrences", {4, 5, 0, 12}, parent)),
      bugs_(parent),
      tabs_(new QTabWidget(parent)) {
    QHeaderView* header = class_view_->horizontalHeader();
    header->setSortIndicatorShown(true);
    header->setSortIndicator(0, Qt::AscendingOrder);
    connect(header, &QHeaderView::sortIndicatorChanged, this, &Browser::refilter);
    connect(filter_bar_, &FilterBar::changed, this, &Browser::refilter);
    connect(filter_bar_, &FilterBar::finished, this, &Browser::focus_classes);
    connect(class_view_->selectionModel(), &QItemSelectionModel::currentRowChanged, this,
            [this](const QModelIndex& index) { open_class(index.row()); });

    // The current occurrence is shown on the right, unless it is already shown on the left.
    connect(occurrence_view_->selectionModel(), &QItemSelectionModel::currentRowChanged, this,
            [this](const QModelIndex& index) {
                const bool is_left =
                    static_cast<std::uint32_t>(index.row()) == occurrences_.entry().choice[0];
                if (!is_left && index.column() != OccurrenceTable::kLeft) choose(1, index.row());
            });
    connect(occurrence_view_, &TableView::clicked, this, [this](const QModelIndex& index) {
        if (index.column() > OccurrenceTable::kRight) return;
        choose(index.column(), index.row());
        occurrence_view_->setCurrentIndex(index.siblingAtColumn(OccurrenceTable::kPlace));
    });
    connect(occurrence_view_, &TableView::doubleClicked, this, [this](const QModelIndex& index) {
        if (index.column() <= OccurrenceTable::kRight) return;
        const SharedResults& results = classes_.results();
        Q_EMIT opened(results, results->findings.classes[occurrences_.entry().rank].occurrences[index.row()]);
    });
    occurrence_view_->set_spare_columns({OccurrenceTable::kFunction});
    occurrence_view_->set_key_handler([this](int key) {
        if (key != Qt::Key_Left && key != Qt::Key_Right) return false;
        choose(key == Qt::Key_Left ? 0 : 1, occurrence_view_->currentIndex().row());
        return true;
    });
    for (const TableView* view : {class_view_, &bugs_.view(), occurrence_view_}) {
        connect(view, &TableView::clicked, this, &Browser::activated);
        connect(view, &TableView::activated, this, &Browser::activated);
    }
    connect_bugs();
}

void Browser::connect_bugs() {
    tabs_->setDocumentMode(true);
    tabs_->addTab(class_view_, "Classes");
    tabs_->addTab(&bugs_.view(), "Bugs");
    tabs_->tabBar()->hide();
    connect(tabs_, &QTabWidget::currentChanged, this, [this] {
        occurrence_view_->setVisible(!shows_bugs());
        shows_bugs() ? open_bug() : open_class(class_view_->currentIndex().row());
    });
    // The filter is for classes, so it brings them back.
    connect(filter_bar_, &FilterBar::changed, this, [this] { tabs_->setCurrentWidget(class_view_); });
    connect(bugs_.view().selectionModel(), &QItemSelectionModel::currentRowChanged, this, &Browser::open_bug);
    connect(&bugs_.view(), &TableView::doubleClicked, this,
            [this] { Q_EMIT opened(results_, bugs_.current()->place); });
}

bool Browser::shows_bugs() const {
    return tabs_->currentWidget() == &bugs_.view();
}

void Browser::list_bugs() {
    const bool has_bugs = results_->findings.bugs.has_value();
    const bool are_news = !results_->is_search && !std::exchange(scan_has_bugs_, has_bugs);
    tabs_->tabBar()->setVisible(has_bugs);
    if (!has_bugs) tabs_->setCurrentWidget(class_view_);
    bugs_.show(results_);
    tabs_->setTabText(tabs_->indexOf(&bugs_.view()), "Bugs (" + with_commas(bugs_.open_count()) + ')');
    if (bugs_.current() == nullptr) open_bug();
    if (are_news && bugs_.open_count() > 0) tabs_->setCurrentWidget(&bugs_.view());
}

void Browser::open_bug() {
    if (!shows_bugs()) return;
    if (bugs_.current() == nullptr) return Q_EMIT nothing_chosen();
    Q_EMIT bug_chosen(results_, bugs_.current());
}

void Browser::focus_classes() {
    tabs_->setCurrentWidget(class_view_);
    class_view_->setFocus();
}

void Browser::show(SharedResults results) {
    if (results_ && results_->settings.clones != results->settings.clones) scan_class_.reset();
    results_ = std::move(results);
    filter_bar_->setEnabled(!results_->is_search);
    fit_columns();
    list_bugs();
    refilter();
}

void Browser::fit_columns() {
    const engine::Settings& settings = results_->settings;
    const QString kind = settings.clones.near_miss ? "⚠ " + title_of(DisplayKind::ForgottenRename)
                                                   : title_of(DisplayKind::Renamed);
    const QString widest = kind + (settings.has_earlier_state() ? ", new    " : "    ");
    class_view_->setColumnWidth(static_cast<int>(Column::Kind),
                                class_view_->fontMetrics().horizontalAdvance(widest));

    const bool has_one_language = results_->project->languages.size() < 2;
    class_view_->setColumnHidden(static_cast<int>(Column::Language), has_one_language);
    std::vector<int> spare;
    for (const Column column : {Column::Language, Column::Lines, Column::Rank, Column::Function}) {
        if (column != Column::Language || !has_one_language) spare.push_back(static_cast<int>(column));
    }
    class_view_->set_spare_columns(std::move(spare));
}

void Browser::refilter() {
    if (!results_) return;
    const QHeaderView* header = class_view_->horizontalHeader();
    const Order order{static_cast<Column>(header->sortIndicatorSection()),
                      header->sortIndicatorOrder() == Qt::DescendingOrder};
    worker_.start(
        [results = results_, filter = results_->is_search ? Filter() : filter_bar_->filter(),
         order](Job& job) { return select_classes(*results, filter, order, job); },
        [this, results = results_](std::vector<Entry> entries) { list(results, std::move(entries)); });
}

void Browser::list(const SharedResults& results, std::vector<Entry> entries) {
    // After a rescan the current class stays current. A new filter or order starts from the top row.
    const auto kept = results == classes_.results()
                          ? entries.end()
                          : std::ranges::find_if(entries, [&](const Entry& entry) {
                                return results->findings.classes[entry.rank].id == scan_class_;
                            });
    const int row = kept == entries.end() ? 0 : static_cast<int>(kept - entries.begin());
    classes_.fill(results, std::move(entries));
    class_view_->set_empty_text(why_empty());
    Q_EMIT listed(classes_.rowCount());
    if (classes_.rowCount() == 0) return open_class(kNone);
    go_to_class(row);
}

void Browser::go_to_class(int row) {
    // The arrow keys do nothing from a hidden column, so use Kind, which is never hidden.
    const QModelIndex index = classes_.index(row, static_cast<int>(Column::Kind));
    if (index.isValid()) class_view_->setCurrentIndex(index);
}

QString Browser::why_empty() const {
    if (results_->findings.classes.empty())
        return "No duplicated code was found. Options can lower the smallest size.";
    const std::optional<DisplayKind> display_kind = filter_bar_->filter().display_kind;
    if (display_kind >= DisplayKind::NearMiss && !results_->settings.clones.near_miss) {
        return "This scan did not look for edited copies. Turn on Near Misses in the tool bar.";
    }
    return "No class passes the filter. Esc clears it.";
}

void Browser::open_class(int row) {
    if (shows_bugs()) return;
    if (row < 0) {
        occurrences_.fill(nullptr, {});
        return Q_EMIT nothing_chosen();
    }
    const SharedResults& results = classes_.results();
    const Entry& entry = classes_.entries()[row];
    if (!results->is_search) scan_class_ = results->findings.classes[entry.rank].id;
    occurrences_.fill(results, entry);
    occurrence_view_->setCurrentIndex(
        occurrences_.index(static_cast<int>(entry.choice[1]), OccurrenceTable::kPlace));
    Q_EMIT chosen(results, entry);
}

void Browser::choose(int side, int row) {
    if (row < 0 || occurrences_.entry().choice[side] == static_cast<std::uint32_t>(row)) return;
    occurrences_.choose(side, row);
    Q_EMIT chosen(classes_.results(), occurrences_.entry());
}

void Browser::step(int direction) {
    shows_bugs() ? bugs_.step(direction) : go_to_class(class_view_->currentIndex().row() + direction);
    Q_EMIT activated();
}

void Browser::sort_by(Column column) {
    tabs_->setCurrentWidget(class_view_);
    QHeaderView* header = class_view_->horizontalHeader();
    const bool is_size = column == Column::Tokens || column == Column::Lines || column == Column::Copies;
    const bool again = header->sortIndicatorSection() == static_cast<int>(column);
    const bool descending = again ? header->sortIndicatorOrder() == Qt::AscendingOrder : is_size;
    header->setSortIndicator(static_cast<int>(column), descending ? Qt::DescendingOrder : Qt::AscendingOrder);
}

}  // namespace clonewheel::gui
