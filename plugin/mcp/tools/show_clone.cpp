// show_clone: what `clonewheel show` prints, a page of lines at a time.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/error.hpp"
#include "base/text.hpp"
#include "parsers/files/text/lines.hpp"
#include "plugin/mcp/tools/page.hpp"
#include "plugin/mcp/tools/thresholds.hpp"
#include "plugin/mcp/tools/tool.hpp"
#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/write.hpp"

namespace clonewheel::mcp {
namespace {

/// Keeps the findings whose ids start with `prefix`, and returns those ids.
std::set<std::uint64_t> narrow_to(const std::string& prefix, clones::Findings& findings) {
    std::set<std::uint64_t> ids;
    const auto is_another = [&](const auto& finding) {
        if (!reports::hex_id(finding.id).starts_with(prefix)) return true;
        ids.insert(finding.id);
        return false;
    };
    std::erase_if(findings.classes, is_another);
    if (findings.bugs) std::erase_if(*findings.bugs, is_another);
    return ids;
}

clones::Findings finding_with_id(const Call& call) {
    const std::string prefix = lower_case(call.arguments.text("id"));
    clones::Findings findings = call.project.judged("", call.job);
    std::set<std::uint64_t> ids = narrow_to(prefix, findings);
    try {
        // An unfixed copy is a finding only in comparison with a revision.
        if (ids.empty()) {
            findings = call.project.judged(call.arguments.text("since", call.project.revision), call.job);
            ids = narrow_to(prefix, findings);
        }
    } catch (const UsageError&) {
        if (call.arguments.values.contains("since")) throw;  // otherwise there may just be no repository
    }
    if (ids.size() > 1) throw UsageError(fmt::format("'{}' starts several ids; give more of it", prefix));
    if (ids.size() == 1) return findings;
    throw UsageError(
        fmt::format("no finding has the id '{}'; ids change when the code does, so list them again", prefix));
}

}  // namespace

std::string show_clone(const Call& call) {
    const clones::Findings findings = finding_with_id(call);
    std::string text;
    reports::write(
        {*call.project.snapshot->workspace, findings, {.stop = call.job.stop_token(), .in_detail = true}},
        reports::format_named("text"), [&](std::string_view bytes) { text += bytes; });
    std::vector<std::string_view> lines;
    for (std::string_view rest = text; !rest.empty();) lines.push_back(files::take_line(rest));
    return page_of(call.arguments, lines.size(), kLinesOnPage,
                   [&](std::size_t line) { return code_line(lines[line]); });
}

}  // namespace clonewheel::mcp
