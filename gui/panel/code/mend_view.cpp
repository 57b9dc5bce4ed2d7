#include "gui/panel/code/mend_view.hpp"

#include <QEvent>
#include <QGridLayout>
#include <QLabel>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QTextBlock>

#include "gui/panel/model/display_text.hpp"
#include "gui/panel/theme.hpp"
#include "plugin/reports/content/mends.hpp"
#include "plugin/reports/content/warnings.hpp"

namespace clonewheel::gui {
namespace {

constexpr int kNumberColumns = 5;

QString margin_of(const DiffLine& line) {
    static constexpr std::array kSigns{"   ", " - ", " + "};
    const QString number = line.number == 0 ? QString() : QString::number(line.number);
    return number.rightJustified(kNumberColumns) + kSigns[static_cast<std::size_t>(line.change)];
}

/// The colour of a changed line, and the stronger one of the words that differ in it.
QList<QTextEdit::ExtraSelection> highlights_of(const DiffLine& line, const QTextBlock& block,
                                               const Theme& theme) {
    if (line.change == DiffLine::Change::Kept) return {};
    const QColor hue = line.change == DiffLine::Change::Added ? theme.addition() : theme.alarm();
    QTextEdit::ExtraSelection row{QTextCursor(block), {}};
    row.format.setBackground(theme.tint(hue, 0.13));
    row.format.setProperty(QTextFormat::FullWidthSelection, true);
    QTextEdit::ExtraSelection words{QTextCursor(block), {}};
    const int start = block.position() + static_cast<int>(margin_of(line).size());
    words.cursor.setPosition(start + line.changed_begin);
    words.cursor.setPosition(start + line.changed_end, QTextCursor::KeepAnchor);
    words.format.setBackground(theme.tint(hue, 0.38));
    return {row, words};
}

}  // namespace

MendView::MendView(QWidget* parent)
    : QWidget(parent),
      claim_(new QLabel(this)),
      grounds_(new QLabel(this)),
      diff_view_(new QPlainTextEdit(this)),
      apply_(new QPushButton("Apply Mend", this)),
      accept_(new QPushButton("Not a Bug…", this)) {
    for (QLabel* label : {claim_, grounds_}) {
        label->setTextFormat(Qt::PlainText);
        label->setWordWrap(true);
        label->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    }
    claim_->setFont(bold(font()));
    diff_view_->setObjectName("Mend");
    diff_view_->setAccessibleName("Suggested mend");
    diff_view_->setFont(code_font(font()));
    diff_view_->setReadOnly(true);
    diff_view_->setLineWrapMode(QPlainTextEdit::NoWrap);
    diff_view_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
    apply_->setObjectName("Apply Mend");
    apply_->setToolTip("Make this change in the file, unless it has changed since the scan");
    connect(apply_, &QPushButton::clicked, this, &MendView::apply_requested);
    accept_->setObjectName("Not a Bug");
    accept_->setToolTip("Keep the code as it is, and accept it into the baseline with a reason");
    connect(accept_, &QPushButton::clicked, this, &MendView::accept_requested);

    auto* grid = new QGridLayout(this);
    grid->setContentsMargins(6, 0, 4, 0);
    grid->setVerticalSpacing(3);
    grid->addWidget(claim_, 0, 0);
    grid->addWidget(apply_, 0, 1);
    grid->addWidget(accept_, 0, 2);
    grid->addWidget(grounds_, 1, 0, 1, 3);
    grid->addWidget(diff_view_, 2, 0, 1, 3);
    grid->setColumnStretch(0, 1);
    grid->setRowStretch(2, 1);
}

void MendView::show_bug(const SharedResults& results, const clones::Bug* bug) {
    worker_.cancel();
    diff_.clear();
    diff_view_->setPlaceholderText({});
    show_diff();
    claim_->setText(bug == nullptr ? QString() : QString::fromStdString(reports::claim_of(*bug)));
    grounds_->setText(bug == nullptr ? QString()
                                     : readable(reports::grounds_of(bug->rule)) + ' ' +
                                           results->file_tree().place(bug->original_place) + '.');
    accept_->setEnabled(bug != nullptr && !bug->is_accepted);
    if (bug == nullptr) return;
    worker_.start([results, bug](Job&) { return diff_of_mend(*results, *bug); },
                  [this, results, bug](std::vector<DiffLine> diff) {
                      diff_ = std::move(diff);
                      diff_view_->setPlaceholderText(
                          reports::mend_of(results->corpus(), *bug).empty()
                              ? "No mend is known. Double-click the bug to open it in the editor."
                              : "The file has changed since the scan.");
                      show_diff();
                  });
}

void MendView::show_diff() {
    QStringList lines;
    for (const DiffLine& line : diff_) lines.append(margin_of(line) + line.text);
    diff_view_->setPlainText(lines.join('\n'));
    QList<QTextEdit::ExtraSelection> highlights;
    QTextBlock block = diff_view_->document()->firstBlock();
    for (const DiffLine& line : diff_) {
        highlights += highlights_of(line, block, Theme(palette()));
        block = block.next();
    }
    diff_view_->setExtraSelections(highlights);
    apply_->setEnabled(!diff_.empty());
}

void MendView::changeEvent(QEvent* event) {
    if (event->type() == QEvent::PaletteChange) show_diff();
}

}  // namespace clonewheel::gui
