#include "gui/panel/model/exports.hpp"

#include <algorithm>
#include <filesystem>

#include "base/files.hpp"
#include "gui/panel/model/display_text.hpp"
#include "index/clones/summary/summary.hpp"
#include "plugin/engine/gates/accepting.hpp"
#include "plugin/engine/packing/pack.hpp"
#include "plugin/engine/scan.hpp"
#include "plugin/reports/write.hpp"

namespace clonewheel::gui {
namespace {

/// In the order of the findings, whatever that of the list.
template <class Finding>
std::vector<Finding> copies_of(std::vector<const Finding*> listed) {
    std::ranges::sort(listed);
    std::vector<Finding> copies;
    copies.reserve(listed.size());
    for (const Finding* finding : listed) copies.push_back(*finding);
    return copies;
}

clones::Findings findings_among(const Results& results, const Listed& listed) {
    clones::Findings findings = clones::summarize(results.corpus(), copies_of(listed.classes));
    if (results.findings.bugs) findings.bugs = copies_of(listed.bugs);
    findings.changed_since = results.findings.changed_since;
    findings.is_staged = results.findings.is_staged;
    return findings;
}

}  // namespace

QString write_report(const Results& results, const std::optional<Listed>& only, const std::string& format,
                     const std::string& file, Job& job) {
    job.begin("Writing the report");
    const clones::Findings some = only ? findings_among(results, *only) : clones::Findings();
    const clones::Findings& findings = only ? some : results.findings;
    const reports::Options options{.search = results.is_search, .stop = job.stop_token()};
    reports::write_file({results.workspace(), findings, options}, reports::format_named(format), file);
    return "Wrote " + counted(findings.classes.size(), "class", "classes") + " to " + readable(file);
}

QString write_archive(const Results& scan, const std::vector<std::string>& paths, bool structure_only,
                      const std::string& file, Job& job) {
    std::filesystem::path base = scan.folder;
    std::vector<std::string> roots;
    for (const std::string& path : paths) {
        roots.push_back(path.starts_with('/') ? real_path(path).native() : path);
        while (path.starts_with('/') && !lies_in(roots.back(), base)) base = base.parent_path();
    }
    const engine::PackResult packed =
        engine::pack(roots, file, scan.settings, {.structure_only = structure_only, .base = base}, job);
    const std::size_t left_out = packed.skipped.size() + packed.unknown.size() + packed.aliases.size();
    QString stored = "Stored " + counted(packed.files, "source file") + " in " + readable(file) + '.';
    if (left_out == 0) return stored;
    return stored + " Not stored: " + counted(left_out, "file") +
           " skipped, linked twice or in no known language.";
}

QString write_whole_baseline(const Results& scan, const std::string& file, Job& job) {
    engine::Notes notes;
    engine::accept_all(scan.workspace(),
                       engine::Scan(scan.workspace(), *scan.unjudged, scan.settings, job).findings(),
                       scan.settings, file, job, notes);
    return "Wrote the baseline " + readable(notes.empty() ? file : notes.front());
}

}  // namespace clonewheel::gui
