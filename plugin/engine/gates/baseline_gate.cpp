#include "plugin/engine/gates/baseline_gate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "parsers/files/text/decode.hpp"
#include "plugin/engine/gates/baseline_view.hpp"
#include "plugin/engine/gates/changes.hpp"
#include "plugin/engine/gates/format1/check.hpp"

namespace clonewheel::engine {
namespace {

using clones::CloneClass;
using clones::Occurrence;

/// Git's index, if that is what was scanned.
const git::Snapshot* staged_files(const Workspace& workspace) {
    for (std::uint32_t file = 0; file < workspace.corpus().files.size(); ++file) {
        const git::Snapshot* snapshot = workspace.snapshot_of(FileId{file});
        if (snapshot != nullptr && !snapshot->commit) return snapshot;
    }
    return nullptr;
}

class BaselineGate {
public:
    BaselineGate(const Workspace& workspace, BaselineFile file, clones::Findings& findings,
                 const Settings& settings, Job& job, Notes& notes)
        : workspace_(workspace),
          file_(std::move(file)),
          findings_(findings),
          classes_(findings.classes),
          settings_(settings),
          job_(job),
          notes_(notes),
          view_(workspace, settings.baseline, job) {}

    void judge() {
        take_as_staged();
        const Baseline& baseline = file_.contents;
        if (baseline.is_current() || !judge_by_its_commit()) judge_by_its_lines(baseline);
        const auto reasons = view_.reasons_for(classes_, baseline.reasons);
        for (std::size_t at = 0; at < classes_.size(); ++at) {
            classes_[at].is_accepted = classes_[at].is_new == false;
            if (classes_[at].is_accepted) classes_[at].reason = joined_text(reasons[at]);
        }
        if (findings_.bugs) view_.accept_bugs(baseline, *findings_.bugs);
    }

private:
    void note(std::string_view text) { notes_.push_back(fmt::format("{}: {}", settings_.baseline, text)); }

    /// With `--staged`, the baseline that is about to be committed counts.
    void take_as_staged() {
        const git::Snapshot* index = staged_files(workspace_);
        const std::filesystem::path file = real_path(settings_.baseline);
        if (index == nullptr || !lies_in(file, index->top)) return;
        if (!index->files.contains(file)) {
            note("git does not track it, so this commit will lack it; run git add " +
                 shell_word(settings_.baseline));
            return;
        }
        const std::string staged = index->files.at(file).blob.bytes();
        if (files::decode(staged) == files::decode(file_.bytes)) return;
        note("its changes are not staged, so they do not count; run git add " +
             shell_word(settings_.baseline));
        file_ = {staged, parse_baseline(staged, settings_.baseline + " as staged")};
    }

    /// A baseline from another release lacks the clones that only this one finds, and is made of other
    /// tokens. But git may have the code that it accepted. Returns whether it has.
    bool judge_by_its_commit() try {
        const std::optional<Revision> revision = revision_that_wrote(settings_.baseline, file_.bytes, job_);
        if (!revision) return false;
        const std::set<FileId> files = scanned_files_of(workspace_.corpus(), classes_);
        for (const FileId file : files) {
            const std::string place = workspace_.place_of(file);
            if (place.empty() || !lies_in(real_path(place), revision->top)) return false;
        }
        const Changes changes(workspace_, files, Reach::TheirRepositories, *revision, settings_, job_);
        add_verdicts(classes_, changes.new_copies(classes_));
        for (CloneClass& clone : classes_) {
            for (auto& forgotten : clone.forgotten_renames)
                forgotten.is_accepted = !changes.has_changed_file(clone);
        }
        note(
            "written by another release, so the code of the commit that wrote it stands in for it; run "
            "--write-baseline again");
        return true;
    } catch (const IoError&) {
        return false;  // a gate that needs no git must not fail for want of it
    }

    void judge_by_its_lines(const Baseline& baseline) {
        add_verdicts(classes_, baseline.format == 1
                                   ? new_to_format1(baseline)
                                   : new_copies_of(workspace_.corpus(), classes_,
                                                   view_.earlier_code(baseline, classes_), settings_, job_));
        view_.accept_renames(baseline, classes_);
        if (!settings_.compares_with_revision()) refine_marks();
        if (!baseline.is_current()) {
            note(fmt::format(
                "written by another release, with tokenizer {}; without the commit that wrote it, "
                "the gate is lenient and may err until you run --write-baseline again",
                baseline.tokenizer));
        } else if (!baseline.of_format1.empty()) {
            note("a merge left lines of format 1 in it, which accept nothing; run --write-baseline again");
        }
        if (const std::string flags = as_flags(settings_.clones); baseline.settings != flags)
            note(fmt::format("written with {}, and this scan has {}; clones that only it finds count as new",
                             baseline.settings, flags));
    }

    NewCopies new_to_format1(const Baseline& baseline) {
        const std::vector<bool> verdicts = format1::which_are_new(
            classes_, baseline.of_format1, baseline.tokenizer, workspace_, settings_, job_);
        NewCopies copies(classes_.size());
        for (std::size_t at = 0; at < classes_.size(); ++at) {
            for (const Occurrence& copy : classes_[at].occurrences) {
                if (verdicts[at] && workspace_.corpus()[copy.file].purpose == Purpose::Scanned)
                    copies[at].push_back(copy);
            }
        }
        return copies;
    }

    /// A baseline holds only code that was duplicated. So to it, code that is copied for the first time is as
    /// new as its copy, and equal code in one file cannot be told apart. Git may know which was there before.
    /// This changes marks, and never a verdict.
    void refine_marks() {
        if (std::ranges::none_of(classes_, is_new)) return;
        if (const std::optional<Revision> revision =
                revision_that_wrote(settings_.baseline, file_.bytes, job_))
            refine_marks_by(*revision, is_new);
        refine_marks_by({"HEAD"},
                        [](const CloneClass& clone) { return clone.new_copies == clone.occurrences; });
    }

    void refine_marks_by(const Revision& revision, bool (*is_in_doubt)(const CloneClass&)) try {
        std::vector<CloneClass> doubtful;
        std::ranges::copy_if(classes_, std::back_inserter(doubtful), is_in_doubt);
        if (doubtful.empty()) return;
        const NewCopies copies = Changes(workspace_, scanned_files_of(workspace_.corpus(), doubtful),
                                         Reach::TheseFiles, revision, settings_, job_)
                                     .new_copies(doubtful);
        auto next = copies.begin();
        for (CloneClass& clone : classes_) {
            if (!is_in_doubt(clone)) continue;
            if (!next->empty()) narrow_marks(clone, *next);
            ++next;
        }
    } catch (const IoError&) {
        return;  // git cannot tell
    } catch (const UsageError&) {
        return;  // there is no repository
    }

    const Workspace& workspace_;
    BaselineFile file_;
    clones::Findings& findings_;
    std::vector<CloneClass>& classes_;
    const Settings& settings_;
    Job& job_;
    Notes& notes_;
    BaselineView view_;
};

}  // namespace

void judge_by_baseline(const Workspace& workspace, BaselineFile baseline, clones::Findings& findings,
                       const Settings& settings, Job& job, Notes& notes) {
    BaselineGate(workspace, std::move(baseline), findings, settings, job, notes).judge();
}

}  // namespace clonewheel::engine
