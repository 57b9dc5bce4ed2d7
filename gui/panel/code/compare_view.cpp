#include "gui/panel/code/compare_view.hpp"

#include <QGridLayout>
#include <QLineEdit>
#include <QScrollBar>
#include <algorithm>

#include "gui/panel/model/display_text.hpp"
#include "plugin/reports/content/places.hpp"

namespace clonewheel::gui {
namespace {

QString heading_of(const Results& results, const clones::Occurrence& occurrence) {
    const std::uint32_t last_line = reports::place_of(results.corpus(), occurrence).end.line;
    const QString place = results.file_tree().place(occurrence) + "–" + QString::number(last_line);
    return results.corpus()[occurrence.file].has_spellings()
               ? place
               : place + "  (structure only: names are made up)";
}

}  // namespace

CompareView::CompareView(QWidget* parent) : QWidget(parent) {
    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setHorizontalSpacing(2);
    grid->setVerticalSpacing(0);

    for (const int index : {0, 1}) {
        auto* title = titles_[index] =
            new QLineEdit(this);  // unlike a label, it shows the end of a long path
        title->setReadOnly(true);
        title->setFrame(false);
        title->setFont(bold(font()));
        title->setTextMargins(6, 4, 6, 4);
        title->setFocusPolicy(Qt::ClickFocus);
        auto* view = views_[index] = new CodeView(index, this);
        view->setFont(code_font(font()));
        grid->addWidget(title, 0, index);
        grid->addWidget(view, 1, index);
        grid->setColumnStretch(index, 1);
        connect(view, &CodeView::focused, this, [this, index] { active_ = index; });
        connect(view, &CodeView::pointed_at, this, &CompareView::highlight);
        connect(view, &CodeView::pointed_at, this, &CompareView::pointed_at);
    }
    for (const int index : {0, 1}) {
        for (const auto bar : {&CodeView::verticalScrollBar, &CodeView::horizontalScrollBar}) {
            connect((views_[index]->*bar)(), &QScrollBar::valueChanged, (views_[1 - index]->*bar)(),
                    &QScrollBar::setValue);
        }
    }
    views_[0]->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setFocusProxy(views_[0]);
    connect(&worker_, &BackgroundWorker::failed, this, &CompareView::failed);
}

void CompareView::compare(const SharedResults& results, const Entry& entry) {
    prepare(results, [entry](const Results& shown) {
        return make_side_by_side(shown, shown.findings.classes[entry.rank], entry.choice);
    });
}

void CompareView::compare_bug(const SharedResults& results, const clones::Bug* bug) {
    prepare(results, [bug](const Results& shown) { return make_side_by_side(shown, *bug); });
}

void CompareView::prepare(const SharedResults& results, std::function<SideBySide(const Results&)> make) {
    worker_.start([results, make = std::move(make)](
                      Job&) { return std::make_shared<const SideBySide>(make(*results)); },
                  [this, results](std::shared_ptr<const SideBySide> side_by_side) {
                      present(results, std::move(side_by_side));
                  });
}

void CompareView::clear() {
    worker_.cancel();
    present(nullptr, nullptr);
}

void CompareView::present(SharedResults results, std::shared_ptr<const SideBySide> side_by_side) {
    const bool keeps_place = side_by_side && results != results_ && shows_same(*results, *side_by_side);
    const int scrolled = keeps_place ? views_[0]->verticalScrollBar()->value() - side_by_side_->first_row : 0;
    results_ = std::move(results);
    side_by_side_ = std::move(side_by_side);
    stepped_row_ = kNone;
    for (const int index : {0, 1}) {
        titles_[index]->setText(
            side_by_side_ ? heading_of(*results_, side_by_side_->listings[index].occurrence) : QString());
    }
    Q_EMIT side_by_side_changed();
    if (!keeps_place) return go_to_start();
    for (CodeView* view : views_) view->renew(side_by_side_);
    views_[0]->verticalScrollBar()->setValue(side_by_side_->first_row + scrolled);
}

bool CompareView::shows_same(const Results& results, const SideBySide& other) const {
    const auto has_same_file = [&](int side) {
        return results_->corpus()[side_by_side_->listings[side].occurrence.file].path ==
               results.corpus()[other.listings[side].occurrence.file].path;
    };
    return side_by_side_ && side_by_side_->id == other.id && has_same_file(0) && has_same_file(1);
}

void CompareView::go_to_start() {
    is_unseen_ = !isVisible();
    for (CodeView* view : views_) view->set_side_by_side(side_by_side_);
    if (side_by_side_ && !side_by_side_->differences.empty() &&
        side_by_side_->differences[0].mark == Mark::Bug) {
        go_to_difference(0);
    }
}

void CompareView::showEvent(QShowEvent* /*event*/) {
    // Its size is known only once the layouts around it have run.
    if (is_unseen_) QMetaObject::invokeMethod(this, [this] { go_to_start(); }, Qt::QueuedConnection);
}

void CompareView::highlight(int difference) {
    for (CodeView* view : views_) view->highlight(difference);
}

void CompareView::go_to_row(int row) {
    stepped_row_ = row;
    views_[1 - active_]->go_to_row(row);
    active().go_to_row(row);
}

void CompareView::go_to_difference(int difference) {
    go_to_row(side_by_side_->differences[difference].row);
    highlight(difference);
    Q_EMIT pointed_at(difference);
}

void CompareView::step(int direction) {
    if (!side_by_side_ || side_by_side_->changed_rows.empty()) return;
    const std::vector<int>& rows = side_by_side_->changed_rows;
    // The cursor cannot stand in a blank row, so the last step counts if it went to one.
    const bool in_blank = stepped_row_ != kNone && active().listing()->line_of_row[stepped_row_] == kNone;
    const int from = in_blank ? stepped_row_ : active().cursor_row();
    if (direction > 0) {
        const auto next = std::ranges::upper_bound(rows, from);
        go_to_row(next == rows.end() ? rows.front() : *next);
    } else {
        const auto next = std::ranges::lower_bound(rows, from);
        go_to_row(next == rows.begin() ? rows.back() : *std::prev(next));
    }
}

}  // namespace clonewheel::gui
