#include "plugin/lsp/analysis/hover.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

#include "base/text.hpp"
#include "plugin/lsp/analysis/thresholds.hpp"
#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/content/variations.hpp"

namespace clonewheel::lsp {
namespace {

class HoverWriter {
public:
    HoverWriter(const OpenFiles& files, bool as_markdown)
        : files_(files), corpus_(files.corpus()), functions_(corpus_), as_markdown_(as_markdown) {}

    std::string text_of(const MarkedCopy& copy) {
        const clones::CloneClass& clone = *copy.clone;
        // Variations are told from the first occurrence, which must thus be the one that the user looks at.
        clones::CloneClass shown{.kind = clone.kind, .occurrences = copy.others(kMostCopiesInHover)};
        shown.occurrences.insert(shown.occurrences.begin(), copy.code);
        std::vector<reports::Variation> variations =
            reports::variations_of({files_.workspace(), files_.snapshot()->findings, {}}, shown);
        // Other names come last, since they are no reason to keep the copies apart.
        std::ranges::stable_sort(variations, {}, [&](const reports::Variation& variation) {
            const TokenRange place = variation.places.front();
            return place.size() == 1 && corpus_[copy.code.file].code().tokens[place.begin].is_name();
        });

        std::string text = fmt::format("{0}{1}{0} {2}\n", as_markdown_ ? "**" : "",
                                       reports::title_of(corpus_, clone), code(reports::short_id(clone.id)));
        for (std::size_t other = 1; other < shown.occurrences.size(); ++other)
            text +=
                fmt::format("\n{}{}", heading_of(shown.occurrences[other]), differences(variations, other));
        if (const std::size_t more = clone.occurrences.size() - shown.occurrences.size(); more > 0)
            text += fmt::format("\nAnd {}.\n", reports::counted(more, "more copy", "more copies"));
        return text;
    }

private:
    /// In Markdown, between more backticks than the text has in a row, so that nothing in it is markup.
    [[nodiscard]] std::string code(const std::string& text) const {
        if (!as_markdown_) return text;
        std::string fence = "`";
        while (text.find(fence) != text.npos) fence += '`';
        return fmt::format("{0}{1}{2}{1}{0}", fence, fence.size() > 1 ? " " : "", text);
    }

    [[nodiscard]] std::string quoted(const std::string& text) const {
        return text.empty() ? "nothing" : code(reports::abridged(text, kLongestCodeInHover));
    }

    std::string heading_of(const clones::Occurrence& other) {
        const std::string function = functions_.of(other).name;
        return code(reports::label_of(corpus_, other)) +
               (function.empty() ? "" : ", in " + code(printable(function)) + ",");
    }

    [[nodiscard]] std::string differences(std::span<const reports::Variation> variations,
                                          std::size_t other) const {
        std::vector<std::string> lines;
        for (const reports::Variation& variation : variations) {
            const std::string& here = variation.texts.front();
            if (here == variation.texts[other]) continue;
            std::string line =
                fmt::format("- {} instead of {}\n", quoted(variation.texts[other]), quoted(here));
            if (std::ranges::count(lines, line) == 0) lines.push_back(std::move(line));
        }
        if (lines.empty()) return " has the same code.\n";
        std::string text = " has\n";
        const std::size_t count =
            lines.size() > kMostDifferencesInHover ? kMostDifferencesInHover - 1 : lines.size();
        for (const std::string& line : std::span(lines).first(count)) text += line;
        if (count < lines.size()) text += fmt::format("- and {} more differences\n", lines.size() - count);
        return text;
    }

    const OpenFiles& files_;
    const Corpus& corpus_;
    clones::FunctionNames functions_;
    bool as_markdown_;
};

}  // namespace

std::optional<Hover> hover_at(const Marks& marks, FileId file, Position position, bool as_markdown) {
    const std::optional<MarkedCopy> copy = marks.copy_at(file, position.line);
    if (!copy) return std::nullopt;
    return Hover{HoverWriter(marks.files(), as_markdown).text_of(*copy), marks.files().range_of(copy->code)};
}

std::vector<Location> references_at(const Marks& marks, FileId file, Position position) {
    std::vector<Location> locations;
    const std::optional<MarkedCopy> copy = marks.copy_at(file, position.line);
    if (!copy || !marks.preferences().references) return locations;
    for (const clones::Occurrence& other : copy->others(copy->clone->occurrences.size())) {
        if (std::optional<Location> location = marks.files().location_of(other))
            locations.push_back(std::move(*location));
    }
    return locations;
}

}  // namespace clonewheel::lsp
