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
    connect(&watcher_, &QFileSystemWatcher::fileChanged, this, &CompareView::check_files);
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
    results_ = std::move(results);
    side_by_side_ = std::move(side_by_side);
    stepped_row_ = kNone;
    for (const int index : {0, 1}) {
        titles_[index]->setText(
            side_by_side_ ? heading_of(*results_, side_by_side_->listings[index].occurrence) : QString());
    }
    Q_EMIT side_by_side_changed();
    go_to_start();
    check_files();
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
    if (is_unseen_) go_to_start();  // only now is its size known
}

void CompareView::check_files() {
    // An editor that saves by renaming ends the watch, so it is set afresh each time.
    if (!watcher_.files().isEmpty()) watcher_.removePaths(watcher_.files());
    if (!side_by_side_) return checking_.cancel();
    const std::array files{side_by_side_->listings[0].occurrence.file,
                           side_by_side_->listings[1].occurrence.file};
    for (const FileId file : files) {
        const std::string path = results_->workspace().path_on_disk(file);
        if (!path.empty()) watcher_.addPath(qt_path(path));
    }
    checking_.start(
        [results = results_, files](Job&) {
            const auto changed = std::ranges::find_if(
                files, [&](FileId file) { return results->workspace().changed_on_disk(file); });
            return changed == files.end() ? QString() : results->file_tree().path(*changed);
        },
        [this](const QString& path) {
            if (!path.isEmpty()) Q_EMIT changed_on_disk(path);
        });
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
