#include "plugin/engine/scan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>

#include "base/parallel.hpp"
#include "index/clones/summary/summary.hpp"
#include "plugin/engine/fixes/unfixed_copies.hpp"
#include "plugin/engine/gates/baseline_gate.hpp"
#include "plugin/engine/gates/markers.hpp"
#include "plugin/engine/gates/revision_gate.hpp"

namespace clonewheel::engine {
namespace {

std::string classes(std::size_t count, std::string_view adjective) {
    return fmt::format("{} {}clone class{}", count, adjective, count == 1 ? "" : "es");
}

/// With as few decimals as show that it is above the limit.
std::string percent_above(double percent, double limit) {
    constexpr int kMostDecimals = 9;
    int decimals = 1;
    while (decimals < kMostDecimals && percent - limit < std::pow(10, -decimals)) ++decimals;
    return fmt::format("{:.{}f}", percent, decimals);
}

}  // namespace

Scan::Scan(const Workspace& workspace, const Settings& settings, Job& job)
    : Scan(workspace, workspace.find_clones(settings, job), settings, job) {}

Scan::Scan(const Workspace& workspace, clones::Findings found, const Settings& settings, Job& job)
    : workspace_(workspace), settings_(settings), job_(job), findings_(std::move(found)) {
    if (!findings_.bugs || !settings.clones.bugs) return;
    if (settings.compares_with_revision())
        with_threads(settings.threads, [&] { add_unfixed_copies(*findings_.bugs, *settings.clones.bugs); });
    drop_silenced(workspace, *findings_.bugs);
}

Scan::~Scan() = default;

const RevisionGate& Scan::revision() {
    if (!revision_) revision_ = std::make_unique<RevisionGate>(workspace_, findings_, settings_, job_);
    return *revision_;
}

void Scan::add_unfixed_copies(std::vector<clones::Bug>& bugs, clones::Confidence least) {
    const Changes* changes = revision().own_changes();
    if (changes == nullptr) return;
    std::ranges::move(unfixed_copies(workspace_, *changes, least, job_), std::back_inserter(bugs));
    std::ranges::stable_sort(bugs, {}, &clones::Bug::confidence);
}

clones::Findings Scan::judged(Notes& notes, std::optional<BaselineFile> baseline) && {
    notes.insert(notes.end(), workspace_.notes().begin(), workspace_.notes().end());
    with_threads(settings_.threads, [&] {
        if (!settings_.baseline.empty()) {
            judge_by_baseline(workspace_, baseline ? std::move(*baseline) : read_baseline(settings_.baseline),
                              findings_, settings_, job_, notes);
        }
        if (!settings_.compares_with_revision()) return;
        revision().judge(findings_);
        clones::Findings touched = clones::summarize(workspace_.corpus(), std::move(findings_.classes));
        touched.bugs = std::move(findings_.bugs);
        touched.changed_since = settings_.changed_since.empty() ? "HEAD" : settings_.changed_since;
        touched.is_staged = settings_.staged;
        findings_ = std::move(touched);
    });
    return std::move(findings_);
}

clones::Findings scan(const Workspace& workspace, const Settings& settings, Job& job, Notes* notes) {
    Notes unsaid;
    return Scan(workspace, settings, job).judged(notes != nullptr ? *notes : unsaid);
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
    const auto bugs =
        findings.bugs ? std::ranges::count(*findings.bugs, false, &clones::Bug::is_accepted) : 0;
    if (settings.fail_on.bug && bugs > 0) {
        failures.push_back(fmt::format("--fail-on bug: found {} bug{}", bugs, bugs == 1 ? "" : "s"));
    }
    if (const double percent = findings.summary.percent();
        settings.fail_above && percent > *settings.fail_above) {
        failures.push_back(fmt::format("--fail-above {}: {}% of the lines are duplicated",
                                       *settings.fail_above, percent_above(percent, *settings.fail_above)));
    }
    return failures;
}

}  // namespace clonewheel::engine
