#include "gui/kate/document_marks.hpp"

#include <QIcon>
#include <QPainter>
#include <algorithm>
#include <limits>
#include <set>

#include "gui/kate/frameworks.hpp"
#include "gui/panel/theme.hpp"
#include "plugin/reports/content/places.hpp"

namespace clonewheel::kate {
namespace {

/// Mark types from the middle of the range, since Kate's and KDevelop's own plugins use those at its ends.
constexpr auto kCopyMark = MarkInterface::markType17;
constexpr auto kBugMark = MarkInterface::markType18;
/// This depth puts our highlights behind the editor's own, such as search matches.
constexpr double kDepth = 1000;

/// The theme follows the document's background, which may be dark in a light window.
gui::Theme theme_of(const KTextEditor::Document& document) {
    QPalette palette;
    if (auto* view = config_interface(document.views().value(0))) {
        const auto paper = view->configValue("background-color").value<QColor>();
        palette.setColor(QPalette::Base, paper);
        palette.setColor(QPalette::Text, gui::Theme::ink_on(paper));
    }
    return gui::Theme(palette);
}

QIcon icon_of(const QString& sign, const QColor& colour) {
    QPixmap pixmap(64, 64);
    pixmap.fill(Qt::transparent);
    QPainter painter(&pixmap);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(colour);
    painter.drawEllipse(pixmap.rect().adjusted(4, 4, -4, -4));
    QFont font;
    font.setPixelSize(48);
    font.setBold(true);
    painter.setFont(font);
    painter.setPen(gui::Theme::ink_on(colour));
    painter.drawText(pixmap.rect(), Qt::AlignCenter, sign);
    painter.end();
    return {pixmap};
}

}  // namespace

KTextEditor::Cursor cursor_of(const KTextEditor::Document& document, Position position) {
    const int line = std::min(static_cast<int>(position.line), document.lines()) - 1;
    const QString text = document.line(line);
    int column = 0;
    for (std::uint32_t point = 1; point < position.column && column < text.size(); ++point) {
        column += text[column].isHighSurrogate() ? 2 : 1;
    }
    return {line, column};
}

Position position_of(const KTextEditor::Document& document, KTextEditor::Cursor cursor) {
    const auto points = document.line(cursor.line()).left(cursor.column()).toUcs4().size();
    return {static_cast<std::uint32_t>(cursor.line() + 1), static_cast<std::uint32_t>(points + 1)};
}

DocumentMarks::DocumentMarks(KTextEditor::Document* document, gui::SharedResults results, FileId file)
    : document_(document), results_(std::move(results)) {
    // In Frameworks 5 these signals belong to no QObject, and can be connected only by name. Since 6.9 the
    // second is never sent, and ranges may outlive their document.
    connect(document, SIGNAL(aboutToInvalidateMovingInterfaceContent(KTextEditor::Document*)), SLOT(clear()));
    connect(document, SIGNAL(aboutToDeleteMovingInterfaceContent(KTextEditor::Document*)), SLOT(let_go()));

    const gui::Theme theme = theme_of(*document);
    auto* marks = mark_interface(document);
    marks->setMarkIcon(kCopyMark, icon_of("=", theme.accent()));
    marks->setMarkDescription(kCopyMark, "Duplicated code");
    marks->setMarkIcon(kBugMark, icon_of("!", theme.alarm()));
    marks->setMarkDescription(kBugMark, "Possible bug");
    const KTextEditor::Attribute::Ptr copied(new KTextEditor::Attribute);
    copied->setBackground(theme.tint(theme.accent(), 0.1));
    const KTextEditor::Attribute::Ptr suspect(new KTextEditor::Attribute);
    suspect->setBackground(theme.tint(theme.alarm(), 0.3));
    suspect->setUnderlineStyle(QTextCharFormat::WaveUnderline);
    suspect->setUnderlineColor(theme.alarm());

    std::set<Fragment> warned;
    const auto warn = [&](reports::Warning warning) {
        const Fragment place = warning.place;
        if (place.file == file && !warning.is_accepted &&
            (warned.insert(place).second || warning.clone == nullptr))
            warnings_.push_back({std::move(warning), mark(place, kBugMark, suspect)});
    };
    for (const clones::Bug* bug : reports::listed_bugs(results_->findings)) warn({*bug});

    const std::vector<clones::CloneClass>& classes = results_->findings.classes;
    for (std::uint32_t rank = 0; rank < classes.size(); ++rank) {
        const std::vector<clones::Occurrence>& all = classes[rank].occurrences;
        const auto here = std::ranges::equal_range(all, file, {}, &clones::Occurrence::file);
        if (here.empty()) continue;
        for (reports::Warning& rename : reports::warnings_in(results_->corpus(), classes[rank])) {
            if (!reports::is_among_bugs(rename, results_->findings)) warn(std::move(rename));
        }
        if (classes[rank].is_accepted) continue;
        for (const clones::Occurrence& occurrence : here) {
            copies_.push_back({{rank, static_cast<std::uint32_t>(&occurrence - all.data())},
                               mark(occurrence, kCopyMark, copied)});
        }
    }
}

DocumentMarks::~DocumentMarks() {
    clear();
}

bool DocumentMarks::is_ours(uint types) {
    return (types & (kCopyMark | kBugMark)) != 0;
}

std::unique_ptr<KTextEditor::MovingRange> DocumentMarks::mark(const Fragment& code, uint type,
                                                              const KTextEditor::Attribute::Ptr& look) {
    const SourceFile& file = results_->corpus()[code.file];
    Extent extent = reports::extent_in_file(file, file.code().layout.extent(code.tokens));
    if (!reports::has_true_columns(file)) extent.end.column = std::numeric_limits<std::uint32_t>::max();
    const KTextEditor::Range place(cursor_of(*document_, extent.start), cursor_of(*document_, extent.end));
    std::unique_ptr<KTextEditor::MovingRange> range(moving_interface(document_)->newMovingRange(
        place, KTextEditor::MovingRange::DoNotExpand, KTextEditor::MovingRange::InvalidateIfEmpty));
    range->setAttribute(look);
    range->setAttributeOnlyForViews(true);
    range->setZDepth(type == kBugMark ? kDepth - 1 : kDepth);
    mark_interface(document_)->addMark(place.start().line(), type);
    return range;
}

void DocumentMarks::clear() {
    if (document_ == nullptr) return;
    copies_.clear();
    warnings_.clear();
    auto* marks = mark_interface(document_);
    for (const int line : marks->marks().keys()) marks->removeMark(line, kCopyMark | kBugMark);
}

void DocumentMarks::let_go() {
    clear();
    document_ = nullptr;
}

std::vector<Copy> DocumentMarks::copies_on(int line) const {
    std::vector<Copy> copies;
    for (const Marked& marked : copies_) {
        if (marked.range->overlapsLine(line)) copies.push_back(marked.copy);
    }
    return copies;
}

std::vector<const reports::Warning*> DocumentMarks::warnings_on(int line) const {
    std::vector<const reports::Warning*> warnings;
    for (const MarkedWarning& marked : warnings_) {
        if (marked.range->overlapsLine(line)) warnings.push_back(&marked.warning);
    }
    return warnings;
}

KTextEditor::Cursor DocumentMarks::start_of(Copy copy) const {
    for (const Marked& marked : copies_) {
        if (marked.copy == copy) return marked.range->start();
    }
    return KTextEditor::Cursor::invalid();
}

}  // namespace clonewheel::kate
