// What `show` prints: a class's code once, and what each copy has at the places where they differ.
// Copies go by letters, and those places by numbers. A bug is printed as in the text report, but whole.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include "base/text.hpp"
#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/content/places.hpp"
#include "plugin/reports/content/source_text.hpp"
#include "plugin/reports/content/style.hpp"
#include "plugin/reports/content/variations.hpp"
#include "plugin/reports/formats/text_warnings.hpp"
#include "plugin/reports/formats/writers.hpp"
#include "plugin/reports/output/escape.hpp"

namespace clonewheel::reports {
namespace {

constexpr std::size_t kTableWidth = 110;
constexpr std::size_t kLongestCell = 600;

/// "A" to "Z", then "AA".
std::string letters_of(std::size_t copy) {
    constexpr std::size_t kLetters = 26;
    return (copy < kLetters ? "" : letters_of(copy / kLetters - 1)) +
           static_cast<char>('A' + copy % kLetters);
}

std::string cell_of(std::string_view text) {
    return text.empty() ? "(nothing)" : abridged(text, kLongestCell);
}

class ClassDetails {
public:
    ClassDetails(const Report& report, const clones::CloneClass& clone, Output& out)
        : report_(report),
          corpus_(report.workspace.corpus()),
          clone_(clone),
          variations_(variations_of(report, clone)),
          out_(out) {}

    void write() {
        out_.print("{}  {}\n\n", styled(Style::Bold, title_of(corpus_, clone_)),
                   styled(Style::Faint, hex_id(clone_.id)));
        clones::FunctionNames functions(corpus_);
        for (std::size_t number = 0; number < clone_.occurrences.size(); ++number) {
            const clones::Occurrence& copy = clone_.occurrences[number];
            out_.print("{:>5}  {} {}{}\n", letters_of(number), styled(Style::Place, label_of(corpus_, copy)),
                       styled(Style::Faint, caption_of(corpus_, clone_, copy, functions)),
                       clone_.has_new(copy) ? styled(Style::Alarm, "  (new)") : "");
        }
        if (!clone_.reason.empty()) out_.print("\nAccepted: {}\n", printable(clone_.reason));
        out_.print("\n{}{}\n\n", styled(Style::Bold, "The code of A"),
                   variations_.empty() ? "" : "; ‹numbers› mark what differs");
        code();
        differences();
        forgotten_renames();
    }

private:
    [[nodiscard]] std::string styled(Style style, std::string_view text) const {
        return reports::styled(report_.options, style, text);
    }

    void code() {
        const clones::Occurrence& first = clone_.occurrences.front();
        const std::optional<SourceText> text = text_of(report_.workspace, first.file);
        if (!text) return out_.print("{} has changed since it was scanned.\n", label_of(corpus_[first.file]));
        std::map<std::uint32_t, std::set<std::size_t>> numbers_by_line;
        std::vector<bool> differs;  // by byte of the text
        for (std::size_t number = 0; number < variations_.size(); ++number) {
            for (const TokenRange place : variations_[number].places) {
                const Extent extent = extent_of_gap(corpus_, first, place);
                numbers_by_line[extent.start.line].insert(number + 1);
                differs.resize(std::max(differs.size(), text->offset(extent.end)));
                for (std::size_t at = text->offset(extent.start); at < text->offset(extent.end); ++at)
                    differs[at] = true;
            }
        }
        const Extent extent = extent_of(corpus_, first);
        std::uint32_t shown_number = place_of(corpus_, first).start.line;
        for (std::uint32_t line = extent.start.line; line <= extent.end.line; ++line) {
            const auto numbers = numbers_by_line.find(line);
            out_.print("{} {}", styled(Style::Faint, fmt::format("{:>5} │", shown_number++)),
                       marked(text->line(line), text->offset({line, 1}), differs));
            if (numbers != numbers_by_line.end())
                out_.put(styled(Style::Notice, fmt::format("   ‹{}›", fmt::join(numbers->second, " "))));
            out_.put("\n");
        }
    }

    /// `offset` is that of the line in its text.
    [[nodiscard]] std::string marked(std::string_view line, std::size_t offset,
                                     const std::vector<bool>& differs) const {
        const auto is_marked = [&](std::size_t at) {
            return offset + at < differs.size() && differs[offset + at];
        };
        std::string shown;
        for (std::size_t begin = 0, end = 0; begin < line.size(); begin = end) {
            while (end < line.size() && is_marked(end) == is_marked(begin)) ++end;
            const std::string piece = printable_code(line.substr(begin, end - begin));
            shown += is_marked(begin) ? styled(Style::Notice, piece) : piece;
        }
        return shown;
    }

    void differences() {
        if (variations_.empty()) {
            return out_.put(clone_.kind == clones::Kind::Exact
                                ? "\nThe copies differ at most in layout and comments.\n"
                                : "\nThe names and values of the copies are not known.\n");
        }
        out_.print("\n{}\n\n", styled(Style::Bold, "What differs"));
        std::vector<std::size_t> widths(clone_.occurrences.size(), 2);
        for (const Variation& variation : variations_) {
            for (std::size_t copy = 0; copy < widths.size(); ++copy)
                widths[copy] = std::max(widths[copy], count_characters(cell_of(variation.texts[copy])) + 2);
        }
        std::reduce(widths.begin(), widths.end()) <= kTableWidth ? table(widths) : lists();
    }

    void forgotten_renames() {
        if (!clone_.forgotten_renames.empty())
            out_.print("\n{}\n\n", styled(Style::Bold, "Forgotten renames"));
        for (const Warning& rename : warnings_in(corpus_, clone_)) {
            out_.print("    {}: {}\n", styled(Style::Place, label_of(corpus_, rename.place)),
                       styled_claim(report_.options, rename));
        }
    }

    void table(std::span<const std::size_t> widths) {
        const auto row = [&](std::string_view head, const auto& cell) {
            std::string line = fmt::format("{:>5}  ", head);
            for (std::size_t copy = 0; copy < widths.size(); ++copy)
                line += fmt::format("{:<{}}", cell(copy), copy + 1 < widths.size() ? widths[copy] : 0);
            out_.print("{}\n", line);
        };
        row("", letters_of);
        for (std::size_t number = 0; number < variations_.size(); ++number)
            row(fmt::format("‹{}›", number + 1),
                [&](std::size_t copy) { return cell_of(variations_[number].texts[copy]); });
    }

    /// Where a table would be too wide: for each place, a line for each text with the copies that have it.
    void lists() {
        for (std::size_t number = 0; number < variations_.size(); ++number) {
            const std::vector<std::string>& texts = variations_[number].texts;
            std::map<std::string_view, std::vector<std::string>> holders;
            for (std::size_t copy = 0; copy < texts.size(); ++copy)
                holders[texts[copy]].push_back(letters_of(copy));
            std::string head = fmt::format("‹{}›", number + 1);
            for (const std::string& text : texts) {
                if (const auto held = holders.extract(text))
                    out_.print("{:>5}  {}: {}\n", std::exchange(head, ""), fmt::join(held.mapped(), " "),
                               cell_of(text));
            }
        }
    }

    const Report& report_;
    const Corpus& corpus_;
    const clones::CloneClass& clone_;
    std::vector<Variation> variations_;
    Output& out_;
};

}  // namespace

void write_details(const Report& report, Output& out) {
    const Warnings warnings = warnings_of(report.workspace.corpus(), report.findings);
    write_bugs(report, warnings.bugs, out);
    write_bugs(report, warnings.accepted, out);
    if (report.findings.classes.size() > 1)
        out.print("{} classes have this id, since their code has the same shape.\n\n",
                  report.findings.classes.size());
    for (const clones::CloneClass& clone : report.findings.classes) {
        if (&clone != report.findings.classes.data()) out.put("\n");
        ClassDetails(report, clone, out).write();
    }
}

}  // namespace clonewheel::reports
