#include "plugin/engine/gates/accepting.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <iterator>

#include "index/clones/origins/thresholds.hpp"
#include "index/clones/repeats/scope.hpp"
#include "plugin/engine/gates/baseline_gate.hpp"
#include "plugin/engine/gates/baseline_view.hpp"
#include "plugin/engine/settings/settings_editing.hpp"

namespace clonewheel::engine {
namespace {

using clones::CloneClass;
using clones::Occurrence;

class BaselineWriter {
public:
    BaselineWriter(const Workspace& workspace, const clones::Findings& findings, const Settings& settings,
                   const std::string& file, Job& job)
        : workspace_(workspace),
          classes_(findings.classes),
          bugs_(findings.bugs.value_or(std::vector<clones::Bug>())),
          settings_(settings),
          job_(job),
          view_(workspace, file, job) {}

    void accept_all(const Baseline& earlier) {
        start_with(workspace_.duplicated_code(settings_, job_));
        add_renames(classes_);
        carry_over(earlier.reasons);
        for (const BugRecord& bug : view_.accept_bugs(earlier, bugs_)) {
            if (!has_gone(bug)) ++baseline_.bugs[bug];
        }
        for (const BugRecord& bug : view_.records_of(bugs_)) ++baseline_.bugs[bug];
    }

    [[nodiscard]] std::size_t count_files_left_out(const Baseline& earlier) const {
        std::set<std::string_view> files;
        for (const auto& [stretch, count] : earlier.code) {
            if (view_.is_left_out(stretch.file)) files.insert(stretch.file);
        }
        return files.size();
    }

    /// Starts from what `settings.baseline` accepts.
    void read(Notes& notes) {
        BaselineFile file = read_baseline(settings_.baseline);
        Baseline& stored = file.contents;
        if (stored.is_current()) {
            if (stored.settings != baseline_.settings)
                notes.push_back(settings_.baseline + ": written with " + stored.settings +
                                ", and this scan has " + baseline_.settings);
            baseline_ = std::move(stored);
            return;
        }
        clones::Findings judged{.classes = {classes_.begin(), classes_.end()}};
        Notes outdated;
        judge_by_baseline(workspace_, file, judged, settings_, job_, outdated);
        accept_what_is_not_new(judged.classes);
        baseline_.bugs = stored.bugs;
        carry_over(stored.reasons);
        notes.push_back(settings_.baseline +
                        ": it was from another release, and now holds what it accepted of the scanned code "
                        "in today's format");
    }

    void accept_bugs(std::uint64_t id, const std::string& reason) {
        const std::vector<BugRecord> others = view_.accept_bugs(baseline_, bugs_);
        // Where bugs share the id, those that are accepted already keep their reasons, unless all are.
        const bool are_all_accepted = std::ranges::all_of(
            bugs_, [&](const clones::Bug& bug) { return bug.id != id || bug.is_accepted; });
        std::erase_if(bugs_, [&](const clones::Bug& bug) { return bug.id != id && !bug.is_accepted; });
        for (clones::Bug& bug : bugs_) {
            if (bug.id == id && (are_all_accepted || !bug.is_accepted)) bug.reason = reason;
        }
        baseline_.bugs.clear();
        for (const BugRecord& bug : others) ++baseline_.bugs[bug];
        for (const BugRecord& bug : view_.records_of(bugs_)) ++baseline_.bugs[bug];
    }

    void accept_classes(std::uint64_t id, const std::string& reason) {
        const clones::Provenance provenance = trace();
        const std::vector<std::set<Baseline::Reason>> reasons =
            view_.reasons_for(classes_, baseline_.reasons);
        // Where classes share the id, those that are accepted already keep their reasons, unless all are.
        std::vector<std::size_t> accepted;
        std::vector<std::size_t> others;
        for (std::size_t at = 0; at < classes_.size(); ++at) {
            if (classes_[at].id == id)
                (!reasons[at].empty() && provenance.new_copies(classes_[at]).empty() ? accepted : others)
                    .push_back(at);
        }
        std::vector<Occurrence> code;
        std::vector<CloneClass> chosen;
        for (const std::size_t at : others.empty() ? accepted : others) {
            chosen.push_back(classes_[at]);
            for (const Baseline::Reason& replaced : reasons[at]) baseline_.reasons.erase(replaced);
            std::ranges::copy(classes_[at].occurrences, std::back_inserter(code));
        }
        add_what_is_missing_of(std::move(code));
        add_renames(chosen);
        for (const CloneClass& clone : chosen) add_reason(clone, reason);
    }

    [[nodiscard]] const Baseline& baseline() const { return baseline_; }

private:
    /// Whether an accepted bug that the scan did not find is one that it would have found. An unfixed copy
    /// shows only against one revision, so it stays for as long as its file does.
    [[nodiscard]] bool has_gone(const BugRecord& bug) const {
        if (!settings_.clones.bugs || bug.confidence > *settings_.clones.bugs || view_.is_left_out(bug.file))
            return false;
        return bug.rule != clones::BugRule::UnfixedCopy || !view_.is_scanned(bug.file);
    }

    [[nodiscard]] clones::Provenance trace() const {
        return {workspace_.corpus(), classes_, view_.earlier_code(baseline_, classes_),
                settings_.clones.min_tokens, job_};
    }

    void start_with(std::vector<Occurrence> code) {
        add_code(code);
        add_what_is_missing_of(std::move(code));
    }

    /// Adds lines until all of `code` has an origin. In repetitive code that can take a few rounds, since a
    /// line may be paired with equal code that is in no class.
    void add_what_is_missing_of(std::vector<Occurrence> code) {
        constexpr int kMostRounds = 20;
        clones::unite(code);
        for (int round = 0; round < kMostRounds; ++round) {
            const clones::Provenance provenance = trace();
            std::vector<Occurrence> missing;
            for (const Occurrence& part : code) append_runs(part.file, provenance.added_parts(part), missing);
            std::erase_if(missing, [&](const Occurrence& run) {
                return run.tokens.size() <
                       std::min(clones::kLeastTileInPlace, settings_.clones.min_tokens / 2);
            });
            if (missing.empty()) return;
            add_code(std::move(missing));
        }
    }

    /// Parts that lie close together become one, since a short stretch would not be recognized again.
    void append_runs(FileId file, std::span<const TokenRange> parts, std::vector<Occurrence>& runs) const {
        for (std::size_t at = 0; at < parts.size(); ++at) {
            if (at == 0 || 2 * (parts[at].begin - parts[at - 1].end) >= settings_.clones.min_tokens)
                runs.push_back({file, parts[at]});
            runs.back().tokens.end = parts[at].end;
        }
    }

    void accept_what_is_not_new(std::vector<CloneClass>& judged) {
        std::vector<Occurrence> new_code;
        std::vector<Occurrence> code;
        for (CloneClass& clone : judged) {
            std::ranges::copy(clone.new_copies, std::back_inserter(new_code));
            if (clone.is_accepted) std::ranges::copy(clone.occurrences, std::back_inserter(code));
            std::erase_if(clone.forgotten_renames,
                          [](const auto& forgotten) { return !forgotten.is_accepted; });
        }
        clones::unite(new_code);
        std::map<FileId, std::vector<TokenRange>> new_parts;
        for (const auto& [file, tokens] : new_code) new_parts[file].push_back(tokens);
        for (const auto& [file, tokens] : workspace_.duplicated_code(settings_, job_)) {
            for (const TokenRange part : clones::without(tokens, new_parts[file]))
                code.push_back({file, part});
        }
        start_with(std::move(code));
        add_renames(judged);
    }

    void add_code(std::vector<Occurrence> code) {
        clones::unite(code);
        for (const Occurrence& part : code) {
            if (workspace_.corpus()[part.file].purpose == Purpose::Scanned)
                ++baseline_.code[view_.stretch_of(part)];
        }
    }

    void add_renames(std::span<const CloneClass> classes) {
        for (const auto& [rename, count] : view_.renames_of(classes))
            baseline_.renames[rename] = std::max(baseline_.renames[rename], count);
    }

    void add_reason(const CloneClass& clone, const std::string& text) {
        baseline_.reasons.insert({view_.stretch_of(clone.occurrences.front()), clone.id, text});
    }

    void carry_over(const std::set<Baseline::Reason>& reasons) {
        for (const Baseline::Reason& reason : reasons) {
            if (view_.is_left_out(reason.first_copy.file)) baseline_.reasons.insert(reason);
        }
        const std::vector<std::set<Baseline::Reason>> by_class = view_.reasons_for(classes_, reasons);
        for (std::size_t at = 0; at < classes_.size(); ++at) {
            for (const Baseline::Reason& reason : by_class[at]) add_reason(classes_[at], reason.text);
        }
    }

    const Workspace& workspace_;
    std::span<const CloneClass> classes_;
    std::vector<clones::Bug> bugs_;
    const Settings& settings_;
    Job& job_;
    BaselineView view_;
    Baseline baseline_{.settings = as_flags(settings_.clones)};
};

Baseline accepting_one(const Workspace& workspace, const clones::Findings& findings, std::uint64_t id,
                       const std::string& reason, const Settings& settings, Job& job, Notes& notes) {
    BaselineWriter writer(workspace, findings, settings, settings.baseline, job);
    if (std::error_code error; std::filesystem::exists(settings.baseline, error) &&
                               !std::filesystem::is_empty(settings.baseline, error))
        writer.read(notes);
    if (std::ranges::count(findings.classes, id, &CloneClass::id) > 0) {
        writer.accept_classes(id, reason);
    } else {
        writer.accept_bugs(id, reason);
    }
    return writer.baseline();
}

}  // namespace

void accept_all(const Workspace& workspace, const clones::Findings& findings, const Settings& settings,
                const std::string& file, Job& job, Notes& notes) {
    Baseline earlier = read_what_is_sound(file);
    if (settings.baseline != file) {
        Baseline in_use = read_what_is_sound(settings.baseline);
        earlier.reasons.merge(in_use.reasons);
        earlier.bugs.merge(in_use.bugs);
    }
    BaselineWriter writer(workspace, findings, settings, file, job);
    writer.accept_all(earlier);
    write_baseline(writer.baseline(), file);
    if (const std::size_t count = writer.count_files_left_out(earlier); count > 0)
        notes.push_back(
            fmt::format("{}: it no longer accepts the clones in files that were not scanned ({}); their "
                        "reasons stay in it",
                        file, count));
}

void accept(const Workspace& workspace, const clones::Findings& findings, std::uint64_t id,
            const std::string& reason, const Settings& settings, Job& job, Notes& notes) {
    write_baseline(accepting_one(workspace, findings, id, reason, settings, job, notes), settings.baseline);
}

std::vector<FileEdit> edits_to_accept(const Workspace& workspace, const clones::Findings& findings,
                                      std::uint64_t id, const std::string& reason, Settings settings,
                                      const std::filesystem::path& project, Job& job, Notes& notes) {
    const Settings own = load_settings(project);
    const bool has_none = settings.baseline.empty() && own.baseline.empty();
    if (settings.baseline.empty())
        settings.baseline = has_none ? (project / kUsualBaselineName).native() : own.baseline;
    if (has_none || settings.baseline == own.baseline)
        check_place_of_output(settings.baseline, project, "baseline");

    std::vector edits{start_edit(settings.baseline)};
    Baseline baseline = accepting_one(workspace, findings, id, reason, settings, job, notes);
    // The gate will scan with the project's options, whatever the user is looking at now.
    if (!edits[0].before) baseline.settings = as_flags(own.clones);
    edits[0].after = text_of(baseline);
    if (has_none) edits.push_back(edit_setting(project, "baseline", kUsualBaselineName));
    return edits;
}

}  // namespace clonewheel::engine
