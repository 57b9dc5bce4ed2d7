#include "gui/panel/lists/list_bar.hpp"

#include <QAction>
#include <QActionGroup>
#include <QBoxLayout>
#include <QComboBox>
#include <QTabBar>
#include <QToolBar>

#include "gui/panel/model/display_text.hpp"
#include "gui/panel/theme.hpp"

namespace clonewheel::gui {
namespace {

/// In digits.
constexpr int kOneRowFrom = 100;

enum ListTab : std::uint8_t { kClassTab, kBugTab };

constexpr std::array<const char*, kCategoryCount> kCategoryTips{
    "The code that the project ships",
    "Tests and their helpers",
    "Code that a program wrote",
    "Copies of other projects",
    "Every role, but not what is accepted",
    "What the earlier state does not have",
    "What the baseline accepts",
    "The classes that the earlier state had, and this one has not"};

}  // namespace

ListBar::ListBar(QWidget* filter_bar, QWidget* parent)
    : QWidget(parent),
      halves_(new QHBoxLayout(this)),
      tabs_(new QTabBar(this)),
      grouping_(new QComboBox(this)) {
    tabs_->setAccessibleName("List");
    tabs_->setDocumentMode(true);
    tabs_->setDrawBase(false);
    tabs_->setUsesScrollButtons(false);
    tabs_->setExpanding(false);
    tabs_->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    tabs_->addTab("Classes");
    tabs_->addTab("Bugs");
    tabs_->setMinimumHeight(tabs_->sizeHint().height());
    connect(tabs_, &QTabBar::currentChanged, this, [this] {
        relabel();
        Q_EMIT switched();
    });

    auto* categories = new QToolBar(this);  // it moves into a menu what does not fit
    auto* one_of = new QActionGroup(this);
    for (std::size_t index = 0; index < kCategoryCount; ++index) {
        const auto category = static_cast<Category>(index);
        QAction* action = actions_[index] = one_of->addAction(title_of(category));
        action->setObjectName(title_of(category));
        action->setToolTip(QString(kCategoryTips[index]) + " (Ctrl+T goes to the next)");
        action->setCheckable(true);
        categories->addAction(action);
        categories->widgetForAction(action)->setFocusPolicy(Qt::TabFocus);
        connect(action, &QAction::triggered, this, [this, category] { set_category(category); });
    }

    grouping_->setObjectName("Grouping");
    grouping_->setAccessibleName("Grouping");
    grouping_->setToolTip("Group the classes (Ctrl+G)");
    grouping_->addItems({"No groups", "By folder", "By pair of files", "By role"});
    connect(grouping_, &QComboBox::currentTextChanged, this, [this] {
        const bool needs_all_roles = grouping() == Grouping::Role && category_ < Category::All;
        set_category(needs_all_roles ? Category::All : category_);
    });

    auto* choices = new QHBoxLayout;
    choices->addWidget(tabs_);
    choices->addWidget(categories, 1);
    auto* filters = new QHBoxLayout;
    filters->addWidget(grouping_);
    filters->addWidget(filter_bar, 1);
    halves_->setContentsMargins(0, 0, 4, 0);
    halves_->setSizeConstraint(QLayout::SetNoConstraint);
    halves_->addLayout(choices);
    halves_->addLayout(filters, 1);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    relabel();
}

void ListBar::resizeEvent(QResizeEvent* /*event*/) {
    const bool is_narrow = width() < kOneRowFrom * fontMetrics().horizontalAdvance('0');
    halves_->setDirection(is_narrow ? QBoxLayout::TopToBottom : QBoxLayout::LeftToRight);
}

bool ListBar::shows_bugs() const {
    return tabs_->currentIndex() == kBugTab;
}

Grouping ListBar::grouping() const {
    return static_cast<Grouping>(grouping_->currentIndex());
}

void ListBar::set_shows_bugs(bool shows_bugs) {
    if (shows_bugs) tabs_->setTabVisible(kBugTab, true);
    tabs_->setCurrentIndex(shows_bugs ? kBugTab : kClassTab);
}

void ListBar::set_category(Category category) {
    category_ = category;
    relabel();
    Q_EMIT changed();
}

void ListBar::set_grouping(Grouping grouping) {
    grouping_->setCurrentIndex(static_cast<int>(grouping));
}

void ListBar::step_category() {
    auto index = static_cast<std::size_t>(category_);
    do {
        index = (index + 1) % kCategoryCount;
    } while (!actions_[index]->isVisible());
    if (isEnabled()) set_category(static_cast<Category>(index));
}

void ListBar::step_grouping() {
    if (grouping_->isEnabled())
        grouping_->setCurrentIndex((grouping_->currentIndex() + 1) % grouping_->count());
}

void ListBar::show_counts(const CategoryCounts& counts, bool has_bugs) {
    counts_ = counts;
    if (!has_bugs) set_shows_bugs(false);
    tabs_->setTabVisible(kBugTab, has_bugs);
    relabel();
}

void ListBar::relabel() {
    const auto current = static_cast<std::size_t>(category_);
    const auto count_of = [this](Category category) {
        const FindingCount count = counts_[static_cast<std::size_t>(category)];
        return shows_bugs() ? count.bugs : count.classes;
    };
    tabs_->setTabText(kClassTab, "Classes (" + with_commas(counts_[current].classes) + ')');
    const std::size_t all_bugs = counts_[static_cast<std::size_t>(Category::All)].bugs;
    const bool hides_bugs = category_ != Category::Accepted && counts_[current].bugs < all_bugs;
    tabs_->setTabText(kBugTab, "Bugs (" + with_commas(counts_[current].bugs) +
                                   (hides_bugs ? " of " + with_commas(all_bugs) : QString()) + ')');
    for (std::size_t index = 0; index < kCategoryCount; ++index) {
        const auto category = static_cast<Category>(index);
        const std::size_t count = count_of(category);
        actions_[index]->setText(title_of(category) + " (" + with_commas(count) + ')');
        const std::size_t seen_elsewhere = category == Category::All ? count_of(Category::Product) : 0;
        actions_[index]->setVisible(count > seen_elsewhere || index == current ||
                                    category == Category::Product);
        actions_[index]->setFont(index == current ? bold(font()) : font());
    }
    actions_[current]->setChecked(true);
    grouping_->setEnabled(!shows_bugs());
}

}  // namespace clonewheel::gui
