// Workflow commands for GitHub Actions, which shows them beside the lines of a pull request. The runner obeys
// what it finds in a step's output, so whatever comes from the scanned files stands inside a command,
// escaped.
#include <limits>

#include "base/text.hpp"
#include "plugin/reports/content/alerts.hpp"
#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/content/places.hpp"
#include "plugin/reports/formats/writers.hpp"
#include "plugin/reports/output/escape.hpp"

namespace clonewheel::reports {
namespace {

constexpr Escape kPropertyEscapes[] = {
    {"%", "%25"}, {"\r", "%0D"}, {"\n", "%0A"}, {":", "%3A"}, {",", "%2C"}};
constexpr auto kMessageEscapes = std::span(kPropertyEscapes).first<3>();

std::string property(std::string_view text) {
    return printable(escaped(text, kPropertyEscapes));
}

std::string message(std::string_view text) {
    return printable(escaped(text, kMessageEscapes));
}

std::string heading_of(const Alert& alert) {
    if (alert.warning == nullptr)
        return fmt::format("{} {}", alert.is_new.value_or(false) ? "New clone" : "Clone",
                           hex_id(alert.clone->id));
    const Warning& warning = *alert.warning;
    if (warning.clone != nullptr) return std::string(title_of(warning.rule));
    return fmt::format("{} ({}) {}", title_of(warning.rule), name_of(warning.confidence), hex_id(warning.id));
}

void write_annotation(const Corpus& corpus, const Alerts& alerts, const Alert& alert, Output& out) {
    const auto [start, end] = alert.place.extent;
    // GitHub takes columns only within one line.
    const std::string columns = start.line == end.line && has_true_columns(corpus[alert.place.file])
                                    ? fmt::format(",col={},endColumn={}", start.column, end.column)
                                    : "";
    out.print("::{} file={},line={},endLine={}{},title={}::{}\n", alert.is_minor() ? "notice" : "warning",
              property(alerts.path_of(alert.place.file)), start.line, end.line, columns,
              property(heading_of(alert)),
              message(alert.message([&](std::size_t at) { return alerts.label_of(alert.related[at]); })));
}

}  // namespace

void write_github(const Report& report, Output& out) {
    const Corpus& corpus = report.workspace.corpus();
    const clones::Summary& totals = report.findings.summary;
    out.print("Clonewheel: {}; {} of {} in {} are duplicated ({:.1f}%).\n", verdict_of(report.all()),
              with_commas(totals.duplicated_lines), counted(totals.lines, "line"),
              counted(totals.files, "file"), totals.percent());

    const Alerts alerts(report);
    alerts.visit(std::numeric_limits<std::size_t>::max(), [&](const Alert& alert) {
        if (alert.is_new != false) write_annotation(corpus, alerts, alert, out);
    });

    std::string left_out = unread_note(corpus);
    for (const SkippedFile& file : corpus.skipped)
        left_out +=
            fmt::format("{}Skipped {}: {}.", left_out.empty() ? "" : "\n", printable(file.path), file.reason);
    if (!left_out.empty()) out.print("::notice title=Not scanned by Clonewheel::{}\n", message(left_out));
}

}  // namespace clonewheel::reports
