#include "plugin/engine/scan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "base/parallel.hpp"
#include "index/clones/summary/summary.hpp"

namespace clonewheel::engine {
namespace {

std::string classes(std::size_t count, std::string_view adjective) {
    return fmt::format("{} {}clone class{}", count, adjective, count == 1 ? "" : "es");
}

/// With as few decimals as show that it is above the limit.
std::string percent_above(double percent, double limit) {
    constexpr int kMostDecimals = 9;
    int decimals = 1;
    for (double step = 0.1; decimals < kMostDecimals && percent - limit < step; step /= 10) ++decimals;
    return fmt::format("{:.{}f}", percent, decimals);
}

}  // namespace

clones::Findings scan(const Workspace& workspace, const Settings& settings, Job& job, Notes* notes) {
    return apply_baseline_and_changes(workspace, workspace.find_clones(settings, job), settings, job, notes);
}

clones::Findings apply_baseline_and_changes(const Workspace& workspace, clones::Findings findings,
                                            const Settings& settings, Job& job, Notes* notes) {
    Notes all = workspace.notes();
    with_threads(settings.threads, [&] {
        if (!settings.baseline.empty()) judge_by_baseline(workspace, findings.classes, settings, job, all);
        if (!settings.compares_with_revision()) return;
        judge_by_revision(workspace, findings.classes, settings, job);
        findings = clones::summarize(workspace.corpus(), std::move(findings.classes));
        findings.changed_since = settings.changed_since.empty() ? "HEAD" : settings.changed_since;
        findings.is_staged = settings.staged;
    });
    if (notes != nullptr) notes->insert(notes->end(), all.begin(), all.end());
    return findings;
}

std::vector<std::string> failed_gates(const clones::Findings& findings, const Settings& settings) {
    std::vector<std::string> failures;
    const std::size_t new_ones = std::ranges::count_if(
        findings.classes, [](const clones::CloneClass& clone) { return clone.is_new.value_or(true); });
    if (settings.fail_on.any_class && !findings.classes.empty()) {
        failures.push_back("--fail-on any: found " + classes(findings.classes.size(), ""));
    }
    if (settings.fail_on.new_class && new_ones > 0) {
        failures.push_back("--fail-on new: found " + classes(new_ones, "new "));
    }
    if (const double percent = findings.summary.percent();
        settings.fail_above && percent > *settings.fail_above) {
        failures.push_back(fmt::format("--fail-above {}: {}% of the lines are duplicated",
                                       *settings.fail_above, percent_above(percent, *settings.fail_above)));
    }
    return failures;
}

}  // namespace clonewheel::engine
