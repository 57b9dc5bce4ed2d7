#include "gui/panel/model/mend_diff.hpp"

#include <QStringList>
#include <algorithm>
#include <limits>

#include "gui/panel/model/code_listing.hpp"
#include "plugin/reports/content/mends.hpp"
#include "plugin/reports/content/source_text.hpp"
#include "plugin/reports/output/escape.hpp"

namespace clonewheel::gui {
namespace {

using Change = DiffLine::Change;

void add_lines(std::vector<DiffLine>& diff, Change change, std::uint32_t number, std::string_view text) {
    while (!text.empty()) {
        std::string_view line = text.substr(0, text.find('\n'));
        text.remove_prefix(std::min(line.size() + 1, text.size()));
        if (line.ends_with('\r')) line.remove_suffix(1);
        QString shown = QString::fromStdString(reports::printable_code(line)).left(kLongestLine);
        diff.push_back(
            {change, change == Change::Added ? 0 : number++, shown.replace('\t', QString(kTabColumns, ' '))});
    }
}

void drop_indentation(std::vector<DiffLine>& diff) {
    int shared = std::numeric_limits<int>::max();
    for (const DiffLine& line : diff) {
        const auto code = std::ranges::find_if(line.text, [](QChar character) { return character != ' '; });
        if (code != line.text.end()) shared = std::min(shared, static_cast<int>(code - line.text.begin()));
    }
    for (DiffLine& line : diff) line.text = line.text.mid(shared);
}

void mark_changed_words(DiffLine& removed, DiffLine& added) {
    const auto is_in_word = [](QChar character) { return character.isLetterOrNumber() || character == '_'; };
    const QString& before = removed.text;
    const QString& after = added.text;
    auto head = static_cast<int>(std::ranges::mismatch(before, after).in1 - before.begin());
    auto tail = static_cast<int>(
        std::mismatch(before.rbegin(), before.rend() - head, after.rbegin(), after.rend() - head).first -
        before.rbegin());
    while (head > 0 && is_in_word(before[head - 1])) --head;
    while (tail > 0 && is_in_word(before[before.size() - tail])) --tail;
    for (DiffLine* line : {&removed, &added}) {
        line->changed_begin = head;
        line->changed_end = static_cast<int>(line->text.size()) - tail;
    }
}

}  // namespace

std::vector<DiffLine> diff_of_mend(const Results& results, const clones::Bug& bug) {
    const std::vector<reports::Replacement> mend = reports::mend_of(results.corpus(), bug);
    const std::optional<reports::SourceText> text = reports::text_of(results.workspace(), bug.place.file);
    if (mend.empty() || !text) return {};
    std::vector<DiffLine> diff;
    std::uint32_t next = 1;  // the first line that is not shown yet
    const auto keep = [&](std::uint32_t line) {
        if (line >= next && line <= text->line_count())
            add_lines(diff, Change::Kept, line, std::string(text->line(line)) + '\n');
        next = std::max(next, line + 1);
    };
    for (const reports::Replacement& replacement : mend) {
        const Extent old = replacement.old_text;
        const Extent whole{{old.start.line, 1}, {old.end.line + (old.end.column > 1 ? 1 : 0), 1}};
        if (!diff.empty() && next < whole.start.line) keep(next);
        keep(whole.start.line - 1);
        add_lines(diff, Change::Removed, whole.start.line, text->slice(whole));
        add_lines(diff, Change::Added, 0,
                  std::string(text->slice({whole.start, old.start}))
                      .append(replacement.new_text)
                      .append(text->slice({old.end, whole.end})));
        next = whole.end.line;
    }
    keep(next);
    drop_indentation(diff);
    for (std::size_t line = 1; line < diff.size(); ++line) {
        const bool is_alone = line == 1 || diff[line - 2].change != Change::Removed;
        if (is_alone && diff[line - 1].change == Change::Removed && diff[line].change == Change::Added)
            mark_changed_words(diff[line - 1], diff[line]);
    }
    return diff;
}

}  // namespace clonewheel::gui
