#include "plugin/reports/content/bug_listings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <map>
#include <utility>
#include <vector>

#include "base/text.hpp"
#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/content/places.hpp"
#include "plugin/reports/content/source_text.hpp"
#include "plugin/reports/content/style.hpp"

namespace clonewheel::reports {
namespace {

constexpr std::size_t kTabWidth = 4;
constexpr std::size_t kWidth = 160;  // of a longer line, the part around the mark is shown
constexpr std::size_t kBeforeMark = 60;
constexpr std::size_t kRenamingWidth = 140;
constexpr char kBugMark = '^';
constexpr char kOriginalMark = '-';

/// One column on the screen, and what stands below it.
struct Column {
    std::string character;
    char mark = ' ';
};
using Line = std::vector<Column>;

/// The code of one file by line. Where a copy and its original share a line, it is there once.
using Lines = std::map<std::uint32_t, std::string>;

Passage lines_around(const Corpus& corpus, const Fragment& place, const Fragment& copy,
                     std::uint32_t context) {
    const std::uint32_t line = extent_of(corpus, place).start.line;
    const Extent whole = extent_of(corpus, copy);
    const std::uint32_t first =
        std::clamp(line - std::min(line, context), std::min(whole.start.line, line), line);
    return {place.file, {{first, 1}, {std::clamp(whole.end.line, line, line + context), 1}}};
}

std::array<Passage, 2> passages_of(const Corpus& corpus, const clones::Bug& bug, std::uint32_t context) {
    return {lines_around(corpus, bug.original_place, bug.original, context),
            lines_around(corpus, bug.place, bug.copy, context)};
}

std::vector<Passage> all_passages(const Corpus& corpus, std::span<const Warning> bugs,
                                  std::uint32_t context) {
    std::vector<Passage> all;
    for (const Warning& bug : bugs)
        std::ranges::copy(passages_of(corpus, bug, context), std::back_inserter(all));
    return all;
}

/// `mark_at` gives the mark for a column of the file.
Line columns_of(std::string_view code, const auto& mark_at) {
    Line line;
    for (std::uint32_t column = 1; !code.empty(); ++column) {
        const std::string_view character = code.substr(0, std::max<std::size_t>(utf8_length(code), 1));
        code.remove_prefix(character.size());
        if (character == "\t") {
            line.resize((line.size() / kTabWidth + 1) * kTabWidth, {" "});
        } else if (const std::string shown = printable(character); shown == character) {
            line.push_back({shown, mark_at(column)});
        } else {
            for (const char byte : shown) line.push_back({std::string(1, byte), mark_at(column)});
        }
    }
    return line;
}

std::size_t indent_of(const Line& line) {
    return std::ranges::find_if(line, [](const Column& column) { return column.character != " "; }) -
           line.begin();
}

void shorten(Line& line) {
    if (line.size() <= kWidth) return;
    auto mark = std::ranges::find(line, kBugMark, &Column::mark);
    if (mark == line.end()) mark = std::ranges::find(line, kOriginalMark, &Column::mark);
    if (mark != line.end() && static_cast<std::size_t>(mark - line.begin()) > kWidth - kBeforeMark)
        *line.erase(line.begin(), mark - kBeforeMark) = {"…"};
    if (line.size() <= kWidth) return;
    line.resize(kWidth);
    line.back() = {"…"};
}

class Listing {
public:
    Listing(const Report& report, const clones::Bug& bug)
        : corpus_(report.workspace.corpus()), options_(report.options), bug_(bug) {}

    /// Adds some lines of one file, without the indentation that they share.
    void add(FileId file, const Lines& code) {
        std::map<std::uint32_t, Line> lines;
        std::size_t margin = std::string::npos;
        for (const auto& entry : code) {
            const auto mark = [&](std::uint32_t column) { return mark_at(file, {entry.first, column}); };
            const Line& line = lines[entry.first] = columns_of(entry.second, mark);
            if (indent_of(line) < line.size()) margin = std::min(margin, indent_of(line));
        }
        for (auto& [number, line] : lines) {
            if (number != lines.begin()->first && !lines.contains(number - 1)) add_row("", "┆", "");
            line.erase(line.begin(),
                       line.begin() + static_cast<std::ptrdiff_t>(std::min(margin, line.size())));
            shorten(line);
            add_line(place_of(corpus_[file], {{number, 1}, {number, 1}}).start.line, line);
        }
    }

    void add_heading(FileId file) {
        add_row("", "╭", styled(options_, Style::Faint, label_of(corpus_[file])));
    }

    /// What speaks for a forgotten rename may lie outside the quoted lines.
    void add_renaming() {
        const std::vector<clones::Rename> renames = compare_with_original(corpus_, bug_).renames;
        if (!renames.empty())
            add_row("", "╰", styled(options_, Style::Faint, renaming(renames, kRenamingWidth)));
    }

    [[nodiscard]] const std::string& text() const { return text_; }

private:
    [[nodiscard]] char mark_at(FileId file, Position at) const {
        if (file == bug_.place.file && place_.start <= at && at < place_.end) return kBugMark;
        const bool is_original =
            file == bug_.original_place.file && original_.start <= at && at < original_.end;
        return is_original ? kOriginalMark : ' ';
    }

    void add_line(std::uint32_t number, const Line& line) {
        std::string code;
        std::string marks(indent_of(line), ' ');
        for (const Column& column : line) code += column.character;
        for (const Column& column : std::span(line).subspan(marks.size())) marks += column.mark;
        marks.erase(marks.find_last_not_of(' ') + 1);
        add_row(std::to_string(number), "│", code);
        const Style style = marks.find(kBugMark) == std::string::npos ? Style::Notice : Style::Alarm;
        if (!marks.empty()) add_row("", "│", styled(options_, style, marks));
    }

    void add_row(std::string_view number, std::string_view rule, std::string_view rest) {
        text_ +=
            fmt::format("{}{}{}\n", styled(options_, Style::Faint, fmt::format("{:>5} {}", number, rule)),
                        rest.empty() ? "" : " ", rest);
    }

    const Corpus& corpus_;
    const Options& options_;
    const clones::Bug& bug_;
    Extent place_ = extent_of(corpus_, bug_.place);
    Extent original_ = extent_of(corpus_, bug_.original_place);
    std::string text_;
};

}  // namespace

BugListings::BugListings(const Report& report, std::span<const Warning> bugs, std::uint32_t context)
    : report_(report),
      rest_(bugs),
      context_(context),
      quotes_(report, all_passages(report.workspace.corpus(), bugs, context)) {}

std::string BugListings::next() {
    const Warning& bug = rest_.front();
    rest_ = rest_.subspan(1);
    const bool has_two_files = bug.place.file != bug.original.file;
    Listing listing(report_, bug);
    Lines lines;
    for (const Passage& passage : passages_of(report_.workspace.corpus(), bug, context_)) {
        const std::optional<Quote> quote = quotes_.next();
        if (!quote) continue;
        const SourceText text(quote->lines);
        for (std::uint32_t line = 0; line < text.line_count(); ++line)
            lines[passage.extent.start.line + line] = text.line(line + 1);
        if (!has_two_files) continue;
        listing.add_heading(passage.file);
        listing.add(passage.file, std::exchange(lines, {}));
    }
    listing.add(bug.place.file, lines);
    if (bug.rule == clones::BugRule::ForgottenRename) listing.add_renaming();
    return listing.text();
}

}  // namespace clonewheel::reports
