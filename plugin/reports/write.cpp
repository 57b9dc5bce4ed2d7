#include "plugin/reports/write.hpp"

#include <algorithm>
#include <array>

#include "base/error.hpp"
#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/formats/writers.hpp"
#include "plugin/reports/output/destination.hpp"
#include "plugin/reports/output/output.hpp"

namespace clonewheel::reports {
namespace {

constexpr std::array kFormats{
    Format{"text", "Text", "txt", write_text},
    Format{"json", "JSON", "json", write_json},
    Format{"sarif", "SARIF", "sarif", write_sarif},
    Format{"cpd-xml", "PMD CPD XML", "xml", write_cpd_xml},
    Format{"jscpd-json", "jscpd JSON", "json", write_jscpd_json},
    Format{"gitlab", "GitLab Code Quality", "json", write_gitlab},
    Format{"github", "GitHub Actions annotations", "txt", write_github},
    Format{"html", "HTML", "html", write_html},
    Format{"markdown", "Markdown", "md", write_markdown},
    Format{"csv", "CSV", "csv", write_csv},
    Format{"dot", "Graphviz DOT", "dot", write_dot},
};

/// Keeps `count` classes. A failing gate must show what it fails on, so others are kept only if too few are
/// new.
clones::Findings first_classes(clones::Findings findings, std::size_t count) {
    std::vector<const clones::CloneClass*> kept = unaccepted_classes(findings);
    for (const clones::CloneClass& clone : findings.classes) {
        if (clone.is_accepted) kept.push_back(&clone);
    }
    kept.resize(std::min(kept.size(), count));
    std::ranges::sort(kept);
    std::vector<clones::CloneClass> classes;
    classes.reserve(kept.size());
    for (const clones::CloneClass* clone : kept) classes.push_back(*clone);
    findings.classes = std::move(classes);
    return findings;
}

}  // namespace

std::span<const Format> formats() {
    return kFormats;
}

const Format& format_named(std::string_view name) {
    const auto* found = std::ranges::find(kFormats, name, &Format::name);
    if (found != kFormats.end()) return *found;
    std::string message = fmt::format("there is no format \"{}\"; the formats are:", name);
    for (const Format& format : kFormats) message += fmt::format(" {}", format.name);
    throw UsageError(message);
}

void write(const Report& report, const Format& format, const Sink& sink) {
    Output out(sink, report.options.stop);
    if (report.options.top) {
        const clones::Findings listed = first_classes(report.findings, *report.options.top);
        format.write({report.workspace, listed, report.options, &report.findings}, out);
    } else {
        format.write(report, out);
    }
    out.flush();
}

void write_file(const Report& report, const Format& format, const std::string& path) {
    write_to_path(path, [&](const Sink& sink) { write(report, format, sink); });
}

}  // namespace clonewheel::reports
