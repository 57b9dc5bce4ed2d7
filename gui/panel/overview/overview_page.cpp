#include "gui/panel/overview/overview_page.hpp"

#include <QBoxLayout>
#include <QGridLayout>
#include <QLabel>
#include <QPushButton>

#include "gui/panel/theme.hpp"

namespace clonewheel::gui {
namespace {

/// A narrower page, in digits, has its sections one below the other.
constexpr int kTwoColumnsFrom = 125;

QLabel* make_paragraph(const QString& name, QWidget* parent) {
    auto* label = new QLabel(parent);
    label->setObjectName(name);
    label->setTextFormat(Qt::PlainText);
    label->setWordWrap(true);
    return label;
}

QPushButton* make_button(const QString& name, QWidget* parent) {
    auto* button = new QPushButton(name, parent);
    button->setObjectName(name);
    button->setAutoDefault(true);  // so that Enter presses it
    return button;
}

}  // namespace

OverviewPage::OverviewPage(const std::function<void(const Destination&)>& follow, QWidget* parent)
    : QScrollArea(parent),
      headline_(make_paragraph("Headline", this)),
      totals_(make_paragraph("Totals", this)),
      start_(make_button("Start", this)),
      not_read_(make_paragraph("Not read", this)),
      skipped_(make_button("Show Skipped Files", this)),
      grid_(new QGridLayout) {
    auto* page = new QWidget(this);
    headline_->setFont(heading_font(font(), 1.9));
    start_->setFont(bold(font()));
    start_->setMinimumHeight(2 * fontMetrics().height() + 4);
    connect(start_, &QPushButton::clicked, this, [this, follow] { follow(start_destination_); });
    connect(skipped_, &QPushButton::clicked, this, [follow] { follow(ToSkipped{}); });

    auto* column = new QVBoxLayout(page);
    column->setContentsMargins(20, 14, 20, 8);
    column->setSpacing(8);
    column->addWidget(headline_);
    column->addWidget(totals_);
    QLabel* keys = make_paragraph("Keys", page);
    keys->setText("There, F8 goes to the next class, Ctrl+K accepts it, and Ctrl+D leaves out its folder.");
    auto* first = new QHBoxLayout;
    column->addLayout(first);
    first->addWidget(start_);
    first->addWidget(keys, 1);
    cards_[kSavingSection] = new SectionCard("Savings", {0, 20, 8, 12}, follow, page);
    cards_[kBugSection] = new SectionCard("First bugs", {12, 0, 22}, follow, page);
    cards_[kFolderSection] = new SectionCard("Folders", {0, 9, 9, 17}, follow, page);
    cards_[kRoleSection] = new SectionCard("Roles", {0, 9, 11, 12}, follow, page);
    for (const int section : {kSavingSection, kFolderSection}) cards_[section]->set_spare_column(1);
    cards_[kBugSection]->set_spare_column(2);
    grid_->setSpacing(12);
    column->addLayout(grid_);
    auto* last = new QHBoxLayout;
    column->addLayout(last);
    setTabOrder(cards_.back()->findChild<QTableView*>(), skipped_);
    last->addWidget(skipped_);
    last->addWidget(not_read_, 1);
    column->addStretch();

    setObjectName("Overview");
    setFrameShape(NoFrame);
    setWidgetResizable(true);
    setWidget(page);
    setFocusProxy(start_);
}

void OverviewPage::show_results(SharedResults results) {
    unseen_ = std::move(results);
    if (isVisible()) prepare();
}

void OverviewPage::showEvent(QShowEvent* /*event*/) {
    prepare();
}

void OverviewPage::resizeEvent(QResizeEvent* event) {
    const int columns = width() >= kTwoColumnsFrom * fontMetrics().horizontalAdvance('0') ? 2 : 1;
    for (int index = 0; index < kSectionCount; ++index) {
        grid_->removeWidget(cards_[index]);
        grid_->addWidget(cards_[index], index / columns, index % columns);
    }
    grid_->setColumnStretch(0, 1);
    grid_->setColumnStretch(1, columns - 1);
    QScrollArea::resizeEvent(event);
}

void OverviewPage::prepare() {
    if (!unseen_) return;
    worker_.start(
        [results = std::exchange(unseen_, {})](Job& job) { return overview_text_of(*results, job); },
        [this](OverviewText text) { present(std::move(text)); });
}

void OverviewPage::present(OverviewText text) {
    headline_->setText(text.headline);
    totals_->setText(text.totals);
    start_->setText("  " + text.start.text + "  →  ");
    start_destination_ = text.start.destination;
    for (int index = 0; index < kSectionCount; ++index) cards_[index]->fill(std::move(text.sections[index]));
    not_read_->setText(text.not_read.isEmpty() ? "Every source file was read." : text.not_read);
    skipped_->setVisible(!text.not_read.isEmpty());
}

}  // namespace clonewheel::gui
