#include "plugin/lsp/analysis/code_actions.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "plugin/lsp/analysis/diagnostics.hpp"
#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/content/mends.hpp"
#include "plugin/reports/output/escape.hpp"

namespace clonewheel::lsp {
namespace {

std::string_view line_end_in(const OpenFiles& files, FileId file) try {
    const OpenDocument* document = files.document_of(file);
    return line_end_of(document != nullptr ? *document->text : read_file(files.workspace().place_of(file)));
} catch (const IoError&) {
    return "\n";
}

/// Adds the mend of a bug to the edits of an action, if it has one.
void add_mend(std::vector<DocumentEdit>& documents, const OpenFiles& files, const clones::Bug& bug) {
    const FileId file = bug.place.file;
    const std::vector<reports::Replacement> replacements = reports::mend_of(files.corpus(), bug);
    if (replacements.empty()) return;
    const std::string uri = files.uri_of(file);
    if (documents.empty() || documents.back().uri != uri) {
        const OpenDocument* open = files.document_of(file);
        documents.push_back({uri, open != nullptr ? std::optional(open->version) : std::nullopt});
    }
    const std::array line_ends{reports::Escape{"\n", line_end_in(files, file)}};
    for (const auto& [old_text, new_text] : replacements) {
        const Range range = files.range_of(file, old_text);
        const bool follows_unended_line = range.start.line + 1 < old_text.start.line;
        documents.back().edits.push_back(
            {range, reports::escaped((follows_unended_line ? "\n" : "") + new_text, line_ends)});
    }
}

class ActionList {
public:
    ActionList(const ActionRequest& request, const Marks& marks)
        : request_(request), marks_(marks), files_(marks.files()), file_(files_.scanned().at(request.uri)) {
        for (const MarkedBug& bug : marks.bugs_in(file_)) {
            if (files_.range_of(bug.place()).shares_line_with(request.range)) bugs_.push_back(bug);
        }
    }

    void add_mends() {
        for (const MarkedBug& marked : bugs_) {
            if (marked.is_at_fix) continue;
            const clones::Bug& bug = *marked.bug;
            add_edits(
                bug.expected.empty()
                    ? fmt::format("Make the fix of {} here too", label_of(bug.original_place))
                    : fmt::format("Replace '{}' with '{}'", printable(bug.found), printable(bug.expected)),
                {&bug, 1}, {diagnostic_of(marks_, marked)});
        }
    }

    void add_carried_fixes(std::span<const clones::Bug> unfixed) {
        std::vector<clones::Bug> marked_copies;
        std::vector<Diagnostic> diagnostics;
        for (const MarkedBug& marked : bugs_) {
            // An edit that has brought a bug is no fix.
            if (marked.bug->rule != clones::BugRule::UnfixedCopy && !marked.bug->is_accepted) return;
            if (!marked.is_at_fix) continue;
            marked_copies.push_back(*marked.bug);
            diagnostics.push_back(diagnostic_of(marks_, marked));
        }
        std::vector<clones::Bug> copies(unfixed.begin(), unfixed.end());
        if (copies.empty()) copies = std::move(marked_copies);
        std::erase_if(copies, [](const clones::Bug& copy) { return copy.patch.empty(); });
        std::ranges::sort(copies, {}, &clones::Bug::place);
        if (copies.size() > 1)
            add_edits(fmt::format("Make this fix in the {} other copies", copies.size()), copies,
                      diagnostics);
        for (const clones::Bug& copy : copies)
            add_edits("Make this fix in the copy at " + label_of(copy.place), {&copy, 1}, diagnostics);
    }

    void add_acceptances() {
        for (const MarkedCopy& copy : marks_.copies_in(file_)) {
            Diagnostic diagnostic = diagnostic_of(marks_, copy);
            // A light bulb on every line of a copy would be in the way.
            const Range range = request_.is_automatic ? diagnostic.range : files_.range_of(copy.code);
            if (copy.clone->is_accepted || !range.shares_line_with(request_.range)) continue;
            add_acceptance(
                fmt::format(
                    "Accept these {} copies of {}", copy.clone->occurrences.size(),
                    reports::counted(reports::line_count(extent_of(files_.corpus(), copy.code)), "line")),
                copy.clone->id, std::move(diagnostic));
        }
        for (const MarkedBug& marked : bugs_) {
            const reports::Warning& bug = *marked.bug;
            if (bug.is_accepted || bug.clone != nullptr) continue;  // a near miss's goes with its class
            add_acceptance(
                bug.rule == clones::BugRule::UnfixedCopy
                    ? fmt::format("Accept that {} needs no fix", label_of(bug.place))
                    : fmt::format("Accept this {} as intended", lower_case(reports::title_of(bug.rule))),
                bug.id, diagnostic_of(marks_, marked));
        }
    }

    std::vector<CodeAction> take() && { return std::move(actions_); }

private:
    [[nodiscard]] std::string label_of(const Fragment& code) const {
        return reports::label_of(files_.corpus(), code);
    }

    /// `bugs` are in the order of their files.
    void add_edits(std::string title, std::span<const clones::Bug> bugs,
                   std::vector<Diagnostic> diagnostics) {
        CodeAction action{std::move(title), std::move(diagnostics)};
        for (const clones::Bug& bug : bugs) add_mend(action.edits, files_, bug);
        if (!action.edits.empty()) actions_.push_back(std::move(action));
    }

    void add_acceptance(const std::string& title, std::uint64_t id, Diagnostic diagnostic) {
        const bool has_baseline = !files_.snapshot()->settings.baseline.empty();
        actions_.push_back({.title = title + (has_baseline ? ", in the baseline" : ", in a new baseline"),
                            .diagnostics = {std::move(diagnostic)},
                            .acceptance = Acceptance{request_.uri, reports::hex_id(id)}});
    }

    const ActionRequest& request_;
    const Marks& marks_;
    const OpenFiles& files_;
    FileId file_;
    std::vector<MarkedBug> bugs_;  ///< on the lines of the request
    std::vector<CodeAction> actions_;
};

}  // namespace

std::vector<CodeAction> actions_for(const ActionRequest& request, const Marks& marks,
                                    std::span<const clones::Bug> unfixed) {
    ActionList actions(request, marks);
    actions.add_mends();
    actions.add_carried_fixes(unfixed);
    actions.add_acceptances();
    return std::move(actions).take();
}

}  // namespace clonewheel::lsp
