#include "plugin/lsp/analysis/diagnostics.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/text.hpp"
#include "plugin/lsp/analysis/thresholds.hpp"
#include "plugin/reports/content/alerts.hpp"
#include "plugin/reports/content/describe.hpp"

namespace clonewheel::lsp {
namespace {

/// From the start of some code to the end of the last token on that line.
Extent first_line_of(const Corpus& corpus, const Fragment& code) {
    const auto [begin, end] = code.tokens;
    const std::vector<Extent> tokens =
        corpus[code.file].code().layout.extents({begin, std::min(end, begin + kLongestMark)});
    Extent extent = extent_of(corpus, code);
    extent.end = tokens.front().end;
    for (const Extent& token : tokens) {
        if (token.end.line <= extent.start.line) extent.end = token.end;
    }
    return extent;
}

void add_related(Diagnostic& diagnostic, const OpenFiles& files, const Fragment& code, std::string message) {
    if (std::optional<Location> location = files.location_of(code))
        diagnostic.related.push_back({std::move(*location), std::move(message)});
}

void mark_as_accepted(Diagnostic& diagnostic, const std::string& reason) {
    diagnostic.severity = Severity::Hint;
    diagnostic.message += reason.empty() ? " Accepted." : " Accepted: " + printable(reason);
}

std::string message_of(const Corpus& corpus, const MarkedBug& marked) {
    if (marked.bug->rule != clones::BugRule::UnfixedCopy) return reports::message_of(corpus, *marked.bug);
    const std::string other = reports::label_of(corpus, marked.counterpart());
    return marked.is_at_fix ? fmt::format("The copy at {} may need this fix too.", other)
                            : fmt::format("This copy may need the fix that was made at {}.", other);
}

}  // namespace

Diagnostic diagnostic_of(const Marks& marks, const MarkedCopy& copy) {
    const OpenFiles& files = marks.files();
    const Corpus& corpus = files.corpus();
    const clones::CloneClass& clone = *copy.clone;
    const Extent extent = extent_of(corpus, copy.code);
    const std::vector<clones::Occurrence> others = copy.others(kMostRelated);
    const std::size_t more = clone.occurrences.size() - 2;
    Diagnostic diagnostic{
        .range = files.range_of(copy.code.file,
                                marks.preferences().whole_copies ? extent : first_line_of(corpus, copy.code)),
        .code = std::string(reports::kDuplicateCode),
        .message = fmt::format("{} also at {}{} ({}).", reports::counted(reports::line_count(extent), "line"),
                               reports::label_of(corpus, others.front()),
                               more == 0 ? "" : " and " + reports::counted(more, "more place"),
                               reports::likeness(clone))};
    for (const clones::Occurrence& other : others) add_related(diagnostic, files, other, "Another copy");
    if (clone.is_accepted) mark_as_accepted(diagnostic, clone.reason);
    return diagnostic;
}

Diagnostic diagnostic_of(const Marks& marks, const MarkedBug& marked) {
    const OpenFiles& files = marks.files();
    const reports::Warning& bug = *marked.bug;
    const bool is_likely = bug.confidence == clones::Confidence::Likely || bug.clone != nullptr;
    Diagnostic diagnostic{
        .range = files.range_of(marked.place().file, first_line_of(files.corpus(), marked.place())),
        .severity = is_likely ? Severity::Warning : Severity::Information,
        .code = std::string(name_of(bug.rule)),
        .message = message_of(files.corpus(), marked)};
    const char* counterpart = bug.rule == clones::BugRule::UnfixedCopy ? "The fix" : "The original";
    add_related(diagnostic, files, marked.counterpart(), marked.is_at_fix ? "The unfixed copy" : counterpart);
    if (bug.is_accepted) mark_as_accepted(diagnostic, bug.reason);
    return diagnostic;
}

std::vector<Diagnostic> diagnostics_in(const Marks& marks, FileId file) {
    std::vector<Diagnostic> diagnostics;
    for (const MarkedBug& bug : marks.bugs_in(file)) diagnostics.push_back(diagnostic_of(marks, bug));
    for (const MarkedCopy& copy : marks.copies_in(file)) diagnostics.push_back(diagnostic_of(marks, copy));
    return diagnostics;
}

}  // namespace clonewheel::lsp
