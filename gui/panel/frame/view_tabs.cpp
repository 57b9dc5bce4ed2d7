#include "gui/panel/frame/view_tabs.hpp"

#include <QBoxLayout>
#include <QLabel>

#include "gui/panel/frame/dialogs.hpp"
#include "gui/panel/model/display_text.hpp"

namespace clonewheel::gui {
namespace {

struct PictureKind {
    const char* title;
    const char* file_name;
    PictureMaker make;
};
constexpr std::array kPictureKinds{PictureKind{"Shared Code", "shared-code.svg", make_sharing_chart},
                                   PictureKind{"Treemap", "treemap.svg", make_treemap},
                                   PictureKind{"Dot Plot", "dot-plot.svg", make_dot_plot}};

QWidget* page_of_skipped(SkippedTable& table, QWidget* parent) {
    auto* page = new QWidget(parent);
    auto* view = new TableView(table, "Skipped", {36, 0}, page);
    view->set_empty_text("No source file was skipped.");
    auto* advice = new QLabel(
        "These files are not searched. Usually there is nothing to do. If they are code in a language "
        "that is read, name it in .clonewheel.toml, as in extension = \"inc=php\".",
        page);
    advice->setWordWrap(true);
    advice->setMargin(6);
    auto* layout = new QVBoxLayout(page);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(advice);
    layout->addWidget(view, 1);
    page->setFocusProxy(view);
    return page;
}

}  // namespace

ViewTabs::ViewTabs(Browser& browser, CompareView& compare, QWidget* parent)
    : QTabWidget(parent), browser_(browser), compare_(compare), copies_(new CopiesView(this)) {
    setDocumentMode(true);
    addTab(&compare, "Code");
    addTab(copies_, "All Copies");
    add_pictures();
    addTab(page_of_skipped(skipped_, this), "Skipped");

    connect(&browser, &Browser::chosen, this, [this](const SharedResults& results, const Entry& entry) {
        show_class(results, &results->findings.classes[entry.rank]);
    });
    connect(&browser, &Browser::bug_chosen, this, [this] { show_class(nullptr, nullptr); });
    connect(&browser, &Browser::nothing_chosen, this, [this] { show_class(nullptr, nullptr); });
    connect(&browser, &Browser::activated, this, &ViewTabs::show_current);
    connect(&browser.occurrence_view(), &TableView::clicked, this, [this] { setCurrentIndex(kCode); });
    connect(copies_, &CopiesView::opened, &browser, &Browser::opened);
    connect(copies_, &CopiesView::failed, this, &ViewTabs::failed);
}

void ViewTabs::add_pictures() {
    for (std::size_t index = 0; index < pictures_.size(); ++index) {
        auto* view = pictures_[index] = new PictureView(kPictureKinds[index].make, this);
        view->setObjectName(kPictureKinds[index].title);
        view->setAccessibleName(view->objectName());
        addTab(view, view->objectName());
        connect(&browser_, &Browser::filtered, view, &PictureView::show_classes);
        connect(view, &PictureView::picked, this, &ViewTabs::picked);
        connect(view, &PictureView::save_requested, this, &ViewTabs::save_picture);
        connect(view, &PictureView::saved, this, &ViewTabs::informed);
        connect(view, &PictureView::failed, this, &ViewTabs::failed);
    }
}

void ViewTabs::show_class(const SharedResults& results, const clones::CloneClass* clone) {
    const std::size_t count = clone != nullptr ? clone->occurrences.size() : 0;
    setTabText(kAllCopies, count > 2 ? "All " + with_commas(count) + " Copies" : "All Copies");
    copies_->show_class(results, clone);
    if (browser_.list_bar().shows_bugs() && currentIndex() == kAllCopies) setCurrentIndex(kCode);
}

void ViewTabs::show_current() {
    if (currentIndex() != kAllCopies) setCurrentIndex(kCode);
}

void ViewTabs::show_skipped(const SharedResults& scan) {
    skipped_.fill(scan);
    setTabText(kSkipped, "Skipped (" + with_commas(skipped_.file_count()) + ')');
}

void ViewTabs::reset_zoom() {
    for (PictureView* view : pictures_) view->reset_zoom();
}

bool ViewTabs::shows_picture() const {
    return currentIndex() >= kSharedCode && currentIndex() <= kDotPlot;
}

void ViewTabs::save_picture() {
    if (!shows_picture()) return Q_EMIT informed("Go to a picture first: Shared Code, Treemap or Dot Plot.");
    const auto index = static_cast<std::size_t>(currentIndex() - kSharedCode);
    ask_paths(
        this,
        {"Save Picture as SVG or PNG", FileQuestion::PathKind::NewFile, "Pictures (*.svg *.png)",
         kPictureKinds[index].file_name},
        [view = pictures_[index]](const std::vector<std::string>& files) { view->save(files.front()); });
}

ViewTabs::ShownCode ViewTabs::active_code() const {
    if (currentIndex() == kAllCopies && copies_->results()) return {copies_->results(), &copies_->code()};
    return {compare_.results(), &compare_.active()};
}

}  // namespace clonewheel::gui
