#include "plugin/reports/formats/text_warnings.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "plugin/reports/content/bug_listings.hpp"
#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/content/mends.hpp"
#include "plugin/reports/content/places.hpp"
#include "plugin/reports/content/source_text.hpp"
#include "plugin/reports/content/style.hpp"

namespace clonewheel::reports {
namespace {

constexpr std::size_t kMaxQuotedLine = 200;
constexpr std::size_t kMaxEditLines = 8;

/// Code on one line, with a space for each tab, so that columns are characters.
std::string flattened(std::string_view code) {
    std::string text(code);
    std::ranges::replace(text, '\t', ' ');
    return printable(text);
}

/// "box.c:4:27: min_x should probably be min_y".
std::string headline(const Report& report, const Warning& warning) {
    const Corpus& corpus = report.workspace.corpus();
    const SourceFile& file = corpus[warning.place.file];
    const Position at = extent_of(corpus, warning.place).start;
    const std::string place =
        fmt::format("{}:{}:{}", printable(file.path), line_label(file, at.line), at.column);
    return fmt::format("{}{}: {}", styled(report.options, Style::Place, place), source_note(file),
                       styled_claim(report.options, warning));
}

void write_grounds(const Report& report, const Warning& warning, Output& out) {
    out.print(
        "    {} {}\n", grounds_of(warning.rule),
        styled(report.options, Style::Place, label_of(report.workspace.corpus(), warning.original_place)));
}

void underline(const Options& options, const Quote& name, Output& out) {
    if (name.lines.size() > kMaxQuotedLine) return;
    const std::size_t indent = std::min(name.lines.find_first_not_of(" \t"), name.begin);
    const std::string before = flattened(name.lines.substr(indent, name.begin - indent));
    const std::string carets(count_characters(name.passage()), '^');
    out.print("    {}\n", flattened(name.lines.substr(indent)));
    out.print("    {:{}}{}\n", "", count_characters(before), styled(options, Style::Alarm, carets));
}

/// The first lines that a patch removes and adds.
void write_edit(const Report& report, const Warning& bug, Output& out) {
    const Options& options = report.options;
    const std::string change = " --changed-since " + shell_word(report.findings.changed_since);
    const SourceText hunks(bug.patch.substr(std::min(bug.patch.find("\n@@ "), bug.patch.size())));
    out.print("    To apply the edit here: clonewheel show {}{} | git apply\n", short_id(bug.id),
              printable(options.scan_words + change));
    std::size_t shown = 0;
    for (std::uint32_t number = 1; number <= hunks.line_count(); ++number) {
        std::string_view line = hunks.line(number);
        if (!line.starts_with('-') && !line.starts_with('+')) continue;
        if (shown++ == kMaxEditLines) return out.put("      …\n");
        const Style style = line.starts_with('-') ? Style::Alarm : Style::Added;
        const char sign = line.front();
        line.remove_prefix(std::min(line.find_first_not_of(" \t", 1), line.size()));
        if (line.ends_with('\r')) line.remove_suffix(1);
        out.print("      {}\n",
                  styled(options, style, fmt::format("{} {}", sign, abridged(line, kMaxQuotedLine))));
    }
}

}  // namespace

std::string styled_claim(const Options& options, const clones::Bug& bug) {
    return claim_of(
        bug, [&](const std::string& code) { return styled(options, Style::Alarm, code); },
        [&](const std::string& code) { return styled(options, Style::Bold, code); });
}

void write_bugs(const Report& report, std::span<const Warning> bugs, Output& out) {
    const Options& options = report.options;
    BugListings listings(report, bugs, options.in_detail ? BugListings::kAllLines : BugListings::kFewLines);
    for (const Warning& bug : bugs) {
        out.print("{}  {}  {}\n", headline(report, bug),
                  styled(options, Style::Notice, fmt::format("({})", name_of(bug.confidence))),
                  styled(options, Style::Faint, hex_id(bug.id)));
        write_grounds(report, bug, out);
        if (bug.is_accepted)
            out.print("    Accepted{}{}\n", bug.reason.empty() ? "" : ": ", printable(bug.reason));
        out.put(listings.next());
        if (!bug.patch.empty() && options.in_detail) {
            out.print("\n{}", printable_patch(bug.patch));
        } else if (!bug.patch.empty()) {
            write_edit(report, bug, out);
        }
        out.put("\n");
    }
}

void write_renames(const Report& report, std::span<const Warning> renames, Output& out) {
    std::vector<Passage> passages;
    passages.reserve(renames.size());
    for (const Warning& rename : renames) {
        const Layout& layout = report.workspace.corpus()[rename.place.file].code().layout;
        passages.push_back({rename.place.file, layout.extent(rename.place.tokens)});
    }
    Quotes quotes(report, std::move(passages));
    for (const Warning& rename : renames) {
        out.print("{}\n", headline(report, rename));
        if (const std::optional<Quote> quote = quotes.next()) underline(report.options, *quote, out);
        write_grounds(report, rename, out);
        out.put("\n");
    }
}

}  // namespace clonewheel::reports
