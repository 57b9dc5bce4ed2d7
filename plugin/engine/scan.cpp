#include "plugin/engine/scan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "base/error.hpp"
#include "base/files.hpp"
#include "index/clones/summary/summary.hpp"
#include "parsers/tokenizer/tokenizer.hpp"
#include "plugin/engine/gates/baseline.hpp"
#include "plugin/engine/gates/baseline_upgrade.hpp"
#include "plugin/engine/gates/changes.hpp"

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

/// The classes whose code a baseline counts. Copies that are too few lines long today are among them, or a
/// formatter could make them new.
std::vector<clones::CloneClass> counted_classes(const Workspace& workspace, const clones::Findings& findings,
                                                const Settings& settings, Job& job) {
    if (settings.clones.min_lines <= 1) return findings.classes;
    Settings any_length = settings;
    any_length.clones.min_lines = 1;
    std::vector<clones::CloneClass> classes = workspace.find_clones(any_length, job).classes;
    classes.insert(classes.end(), findings.classes.begin(), findings.classes.end());
    return classes;
}

Baseline baseline_of(const Workspace& workspace, const clones::Findings& findings, const Settings& settings,
                     Job& job) {
    return make_baseline(workspace.corpus(), counted_classes(workspace, findings, settings, job),
                         settings.clones, job);
}

void check_against_baseline(const Workspace& workspace, clones::Findings& findings, const Settings& settings,
                            Job& job, Notes& notes) {
    Baseline baseline = read_baseline(settings.baseline);
    if (baseline.tokenizer != parsers::kTokenizerVersion) {
        if (const auto accepted = code_of_baseline(workspace, settings, job)) {
            baseline = baseline_of(*accepted, accepted->find_clones(settings, job), settings, job);
            notes.push_back(settings.baseline +
                            ": written by another release, so the code of the commit that wrote it "
                            "stands in for it; run --write-baseline again");
        }
    }
    mark_new(baseline, workspace.corpus(), counted_classes(workspace, findings, settings, job),
             findings.classes, settings.clones, job);
    for (const std::string& caveat : caveats(baseline, settings.clones))
        notes.push_back(settings.baseline + ": " + caveat);
}

}  // namespace

clones::Findings scan(const Workspace& workspace, const Settings& settings, Job& job, Notes* notes) {
    return apply_baseline_and_changes(workspace, workspace.find_clones(settings, job), settings, job, notes);
}

clones::Findings apply_baseline_and_changes(const Workspace& workspace, clones::Findings findings,
                                            const Settings& settings, Job& job, Notes* notes) {
    Notes all = workspace.notes();
    if (!settings.baseline.empty()) check_against_baseline(workspace, findings, settings, job, all);
    if (notes != nullptr) notes->insert(notes->end(), all.begin(), all.end());
    if (settings.changed_since.empty()) return findings;
    keep_changed(workspace, findings.classes, settings, job);
    findings = clones::summarize(workspace.corpus(), std::move(findings.classes));
    findings.changed_since = settings.changed_since;
    return findings;
}

void write_baseline(const Workspace& workspace, const clones::Findings& findings, const Settings& settings,
                    const std::string& file, Job& job) {
    std::error_code error;
    if (std::filesystem::is_other(file, error)) throw IoError(file + ": cannot write: not a regular file");

    const std::string text = text_of(baseline_of(workspace, findings, settings, job));
    AtomicFile output(
        std::filesystem::is_symlink(file, error) ? std::filesystem::weakly_canonical(file).native() : file);
    output.write(text);
    output.commit();
}

std::vector<std::string> failed_gates(const clones::Findings& findings, const Settings& settings) {
    std::vector<std::string> failures;
    const std::size_t new_ones = std::ranges::count_if(
        findings.classes, [](const clones::CloneClass& clone) { return clone.is_new.value_or(true); });
    if (settings.fail_on == FailOn::Any && !findings.classes.empty()) {
        failures.push_back("--fail-on any: found " + classes(findings.classes.size(), ""));
    }
    if (settings.fail_on == FailOn::New && new_ones > 0) {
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
