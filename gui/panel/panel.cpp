#include "gui/panel/panel.hpp"

#include <QBoxLayout>
#include <QGuiApplication>
#include <QProcess>
#include <QStackedWidget>
#include <QToolBar>

#include "gui/panel/code/mend_view.hpp"
#include "gui/panel/frame/notice_bar.hpp"
#include "gui/panel/frame/status_bar.hpp"
#include "gui/panel/frame/view_tabs.hpp"
#include "gui/panel/frame/welcome.hpp"
#include "gui/panel/lists/difference_view.hpp"
#include "gui/panel/model/display_text.hpp"
#include "gui/panel/model/editor.hpp"
#include "gui/panel/model/list_state.hpp"
#include "gui/panel/model/preferences.hpp"
#include "gui/panel/overview/overview_page.hpp"
#include "plugin/reports/content/places.hpp"

namespace clonewheel::gui {
namespace {

constexpr int kFewestLines = 19;

enum Page : std::uint8_t { kWelcome, kLists, kOverview };

}  // namespace

Panel::Panel(Host host, QWidget* parent)
    : QWidget(parent),
      host_(std::move(host)),
      notice_(new NoticeBar("Notice", this)),
      search_notice_(new NoticeBar("Search", this)),
      browser_(std::make_unique<Browser>(this)),
      compare_(new CompareView(this)),
      pages_(new QStackedWidget(this)),
      tabs_(new ViewTabs(*browser_, *compare_, this)),
      overview_(new OverviewPage([this](const Destination& destination) { follow(destination); }, this)),
      status_(new StatusBar(session_, this)),
      finding_actions_(std::make_unique<FindingActions>(*this, *notice_, host_.edit_text)),
      commands_(std::make_unique<Commands>(*this)) {
    pages_->addWidget(make_welcome(session_, *commands_, this));
    pages_->addWidget(make_results_page());
    pages_->addWidget(overview_);
    search_notice_->remove_close_button();

    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->setSizeConstraint(QLayout::SetNoConstraint);
    column->addWidget(&commands_->tool_bar());
    column->addWidget(notice_);
    column->addWidget(search_notice_);
    column->addWidget(pages_, 1);
    column->addWidget(status_);
    pages_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    setMinimumHeight(kFewestLines * fontMetrics().height());
    setAcceptDrops(true);
    connect_parts();
}

Panel::~Panel() {
    arrangement_.remember();
    remember_visit();
}

QWidget* Panel::make_results_page() {
    connect(tabs_, &ViewTabs::picked, this, &Panel::narrow_to);
    connect(tabs_, &ViewTabs::informed, this, &Panel::inform);
    connect(tabs_, &ViewTabs::failed, notice_, &NoticeBar::warn);

    QWidget* lists = arrangement_.split(1, &browser_->lists(), make_details());
    auto* page = new QWidget(this);
    auto* column = new QVBoxLayout(page);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->addWidget(&browser_->list_bar());
    column->addWidget(arrangement_.split(0, lists, tabs_), 1);
    return page;
}

QWidget* Panel::make_details() {
    auto* details = new QStackedWidget(this);
    auto* mend = new MendView(this);
    TableView* differences = make_difference_view(*compare_, this);
    details->addWidget(arrangement_.split(2, &browser_->occurrence_view(), differences));
    // All Copies has a table of its own, which gives the names other colours.
    connect(tabs_, &ViewTabs::currentChanged, differences,
            [differences](int tab) { differences->setHidden(tab == ViewTabs::kAllCopies); });
    details->addWidget(mend);
    connect(&browser_->lists(), &QStackedWidget::currentChanged, details, &QStackedWidget::setCurrentIndex);
    connect(browser_.get(), &Browser::bug_chosen, mend, &MendView::show_bug);
    connect(browser_.get(), &Browser::nothing_chosen, mend, [mend] { mend->show_bug(nullptr, nullptr); });
    connect(mend, &MendView::apply_requested, browser_.get(), &Browser::mend_requested);
    connect(mend, &MendView::accept_requested, browser_.get(), &Browser::accept_requested);
    return details;
}

void Panel::connect_parts() {
    connect(&session_, &Session::opened, this, [this] {
        if (!is_embedded()) Preferences().add_recent(session_.paths());
        const QVariantMap view = Preferences().last_visit(session_.paths()).view;
        browser_->restore(view);
        tabs_->reset_zoom();
        list_state_from(view).is_in_sight ? show_lists() : show_overview();
    });
    connect(&session_, &Session::leaving, this, &Panel::remember_visit);
    // No notice comes of a change that another machine makes to a shared folder.
    connect(qGuiApp, &QGuiApplication::applicationStateChanged, this, [this](Qt::ApplicationState state) {
        if (state == Qt::ApplicationActive) session_.refresh();
    });
    connect(&session_, &Session::scanned, this, &Panel::show_scan);
    connect(&session_, &Session::shown_changed, this, &Panel::show_list);
    connect(&session_, &Session::informed, this, &Panel::inform);
    connect(&session_, &Session::failed, notice_, &NoticeBar::warn);
    connect(&session_, &Session::recovered, notice_, &QWidget::hide);
    connect(&session_, &Session::opened, notice_, &QWidget::hide);
    connect(browser_.get(), &Browser::listed, status_, &StatusBar::show_summary);
    connect(browser_.get(), &Browser::chosen, compare_, &CompareView::compare);
    connect(browser_.get(), &Browser::bug_chosen, compare_, &CompareView::compare_bug);
    connect(browser_.get(), &Browser::nothing_chosen, compare_, &CompareView::clear);
    connect(browser_.get(), &Browser::sight_needed, this, &Panel::show_lists);
    connect(browser_.get(), &Browser::opened, this,
            [this](const SharedResults& results, const clones::Occurrence& occurrence) {
                open_file(*results, occurrence.file, extent_of(results->corpus(), occurrence).start);
            });
    connect(compare_, &CompareView::failed, notice_, &NoticeBar::warn);
}

void Panel::show_scan() {
    const SharedResults& scan = session_.scan();
    browser_->filter_bar().adapt_to(*scan);
    tabs_->show_skipped(scan);
    overview_->show_results(scan);
}

bool Panel::shows_overview() const {
    return pages_->currentIndex() == kOverview;
}

void Panel::show_overview() {
    turn_to(kOverview, *overview_);
}

void Panel::show_lists() {
    turn_to(kLists, *browser_->lists().currentWidget());
}

void Panel::turn_to(int page, QWidget& focus) {
    if (pages_->currentIndex() == page) return;
    const bool takes_focus = !is_embedded() || isAncestorOf(window()->focusWidget());
    pages_->setCurrentIndex(page);
    browser_->set_in_sight(page == kLists);
    if (takes_focus) focus.setFocus();
}

void Panel::follow(const Destination& destination) {
    session_.end_search();
    if (const auto* list = std::get_if<ToList>(&destination)) {
        browser_->filter_bar().set_filter({.scope = list->scope});
        browser_->show_category(list->category);
        browser_->list_bar().set_shows_bugs(list->of_bugs);
        tabs_->setCurrentIndex(ViewTabs::kCode);
    } else if (const auto* clone = std::get_if<ToClass>(&destination)) {
        browser_->reveal_class(clone->id, clone->path);
        tabs_->setCurrentIndex(clone->has_many_copies ? ViewTabs::kAllCopies : ViewTabs::kCode);
    } else if (const auto* bug = std::get_if<ToBug>(&destination)) {
        browser_->reveal_bug(bug->id, bug->path);
        tabs_->setCurrentIndex(ViewTabs::kCode);
    } else if (std::holds_alternative<ToSkipped>(destination)) {
        return focus_tab(ViewTabs::kSkipped);
    } else {
        clones::Options options = session_.scan()->settings.clones;
        options.bugs = clones::Confidence::Possible;
        return session_.set_options(options);
    }
    show_lists();
}

void Panel::save_picture() {
    tabs_->save_picture();
}

void Panel::show_list() {
    const SharedResults& shown = session_.shown();
    browser_->show(shown, shown->gone);
    if (!shown->is_search) {
        search_notice_->hide();
        return finding_actions_->follow_scan(*shown);
    }
    const std::size_t places = shown->findings.classes.front().occurrences.size();
    notice_->hide();
    tabs_->setCurrentWidget(compare_);
    show_lists();
    search_notice_->inform("The code that you searched for stands in " + counted(places, "place") + '.',
                           "Back to All Classes", [this] { session_.end_search(); });
}

void Panel::inform(const QString& message) {
    notice_->inform(message);
}

void Panel::focus_tab(int tab) {
    show_lists();
    tabs_->setCurrentIndex(tab);
    tabs_->currentWidget()->setFocus(Qt::ShortcutFocusReason);
}

void Panel::narrow_to(const Scope& scope) {
    session_.end_search();
    browser_->filter_bar().set_scope(scope);
}

void Panel::find_copies() {
    const ViewTabs::ShownCode code = tabs_->active_code();
    const clones::Occurrence selection = code.view->selection();
    if (selection.tokens.empty())
        return inform("The selection holds no code. Comments and imports are not compared.");
    session_.find(code.results, selection);
}

void Panel::open_in_editor() {
    const ViewTabs::ShownCode code = tabs_->active_code();
    open_file(*code.results, code.view->listing()->occurrence.file, code.view->cursor_position());
}

void Panel::open_file(const Results& results, FileId file, Position position) {
    const QString path = qt_path(results.workspace().place_of(file));
    if (path.isEmpty())
        return inform(results.file_tree().path(file) +
                      " is in an archive. `clonewheel unpack` gives its files back.");
    position = reports::extent_in_file(results.corpus()[file], {position, position}).start;
    if (is_embedded()) return host_.open_file(path, position);

    const auto start = [this, path, position] {
        const QString command = Preferences().editor_command();
        if (command.isEmpty()) return;
        const QStringList arguments = editor_arguments(command, path, position);
        if (QProcess::startDetached(arguments.front(), arguments.mid(1))) return;
        notice_->warn("Cannot start " + arguments.front() + ". Choose another editor in the Code menu.");
    };
    if (Preferences().editor_command().isEmpty()) return ask_editor_command(this, start);
    start();
}

void Panel::resizeEvent(QResizeEvent* /*event*/) {
    arrangement_.fit(*this);
}

void Panel::remember_visit() const {
    if (session_.scan()) Preferences().add_visit({session_.request(), browser_->state()});
}

}  // namespace clonewheel::gui
