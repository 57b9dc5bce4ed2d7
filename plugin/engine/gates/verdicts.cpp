#include "plugin/engine/gates/verdicts.hpp"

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

bool is_new(const CloneClass& clone) {
    return clone.is_new == true;
}

std::vector<Occurrence> marked_among(const CloneClass& clone, const std::vector<Occurrence>& copies) {
    std::vector<Occurrence> common;
    std::ranges::set_intersection(clone.new_copies, copies, std::back_inserter(common));
    return common;
}

/// Marks the copies that two earlier states both lack. If they blame different ones, `copies` win: they are
/// from the state that is asked later, which is a revision and knows more than a baseline does.
void narrow_marks(CloneClass& clone, std::vector<Occurrence> copies) {
    std::vector<Occurrence> common = marked_among(clone, copies);
    clone.new_copies = std::move(common.empty() ? copies : common);
}

/// Takes one more earlier state into account.
void add_verdicts(std::span<CloneClass> classes, NewCopies copies) {
    for (std::size_t at = 0; at < classes.size(); ++at) {
        classes[at].is_new = classes[at].is_new != false && !copies[at].empty();
        narrow_marks(classes[at], is_new(classes[at]) ? std::move(copies[at]) : std::vector<Occurrence>());
    }
}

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
    BaselineGate(const Workspace& workspace, std::vector<CloneClass>& classes, const Settings& settings,
                 Job& job, Notes& notes)
        : workspace_(workspace),
          classes_(classes),
          settings_(settings),
          job_(job),
          notes_(notes),
          view_(workspace, job) {}

    void judge() {
        const Baseline baseline = read();
        if (baseline.is_current() || !judge_by_its_commit()) judge_by_its_lines(baseline);
        const auto reasons = view_.reasons_for(classes_, baseline.reasons);
        for (std::size_t at = 0; at < classes_.size(); ++at) {
            classes_[at].is_accepted = classes_[at].is_new == false;
            if (classes_[at].is_accepted) classes_[at].reason = joined_text(reasons[at]);
        }
    }

private:
    void note(std::string_view text) { notes_.push_back(fmt::format("{}: {}", settings_.baseline, text)); }

    /// With `--staged`, the baseline that is about to be committed counts.
    Baseline read() {
        Baseline on_disk = read_baseline(settings_.baseline);
        bytes_ = read_file(settings_.baseline);
        const git::Snapshot* index = staged_files(workspace_);
        const std::filesystem::path file = real_path(settings_.baseline);
        if (index == nullptr || !lies_in(file, index->top)) return on_disk;
        if (!index->files.contains(file)) {
            note("git does not track it, so this commit will lack it; run git add " +
                 shell_word(settings_.baseline));
            return on_disk;
        }
        const std::string staged = index->files.at(file).blob.bytes();
        if (files::decode(staged) == files::decode(bytes_)) return on_disk;
        note("its changes are not staged, so they do not count; run git add " +
             shell_word(settings_.baseline));
        bytes_ = staged;
        return parse_baseline(bytes_, settings_.baseline + " as staged");
    }

    /// A baseline from another release lacks the clones that only this one finds, and is made of other
    /// tokens. But git may have the code that it accepted. Returns whether it has.
    bool judge_by_its_commit() try {
        const std::optional<Revision> revision = revision_that_wrote(settings_.baseline, bytes_, job_);
        if (!revision) return false;
        for (const FileId file : scanned_files_of(workspace_.corpus(), classes_)) {
            const std::string place = workspace_.place_of(file);
            if (place.empty() || !lies_in(real_path(place), revision->top)) return false;
        }
        const Changes changes(workspace_, classes_, Reach::TheirRepositories, *revision, settings_, job_);
        add_verdicts(classes_, changes.new_copies());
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
        if (const std::optional<Revision> revision = revision_that_wrote(settings_.baseline, bytes_, job_))
            refine_marks_by(*revision, is_new);
        refine_marks_by({"HEAD"},
                        [](const CloneClass& clone) { return clone.new_copies == clone.occurrences; });
    }

    void refine_marks_by(const Revision& revision, bool (*is_in_doubt)(const CloneClass&)) try {
        std::vector<CloneClass> doubtful;
        std::ranges::copy_if(classes_, std::back_inserter(doubtful), is_in_doubt);
        if (doubtful.empty()) return;
        const NewCopies copies =
            Changes(workspace_, doubtful, Reach::TheseFiles, revision, settings_, job_).new_copies();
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
    std::vector<CloneClass>& classes_;
    const Settings& settings_;
    Job& job_;
    Notes& notes_;
    BaselineView view_;
    std::string bytes_;  ///< of the baseline
};

void judge_by_changes(const Workspace& workspace, std::vector<CloneClass>& classes, const Settings& settings,
                      Job& job) {
    if (std::ranges::count(workspace.corpus().files, Purpose::Scanned, &SourceFile::purpose) == 0) return;
    const Revision revision{settings.changed_since.empty() ? "HEAD" : settings.changed_since};
    const Changes changes(workspace, classes, Reach::TheirRepositories, revision, settings, job);
    add_verdicts(classes, changes.new_copies());
    if (std::ranges::any_of(classes, is_new)) {
        // A merge is not blamed for the copies that it takes over from another branch.
        for (const Revision& merged : revisions_being_merged(workspace, job)) {
            NewCopies copies =
                Changes(workspace, classes, Reach::TheirRepositories, merged, settings, job).new_copies();
            for (std::size_t at = 0; at < classes.size(); ++at)
                copies[at] = marked_among(classes[at], copies[at]);
            add_verdicts(classes, std::move(copies));
        }
    }
    std::erase_if(classes, [&](const CloneClass& clone) {
        return clone.is_new == false && !changes.has_changed_line(clone);
    });
}

}  // namespace

void judge_by_baseline(const Workspace& workspace, std::vector<CloneClass>& classes, const Settings& settings,
                       Job& job, Notes& notes) {
    BaselineGate(workspace, classes, settings, job, notes).judge();
}

void judge_by_revision(const Workspace& workspace, std::vector<CloneClass>& classes, const Settings& settings,
                       Job& job) {
    const std::string flag = settings.changed_since.empty() ? "--staged: " : "--changed-since: ";
    try {
        judge_by_changes(workspace, classes, settings, job);
    } catch (const UsageError& error) {
        throw UsageError(flag + error.what());
    } catch (const IoError& error) {
        throw IoError(flag + error.what());
    }
}

}  // namespace clonewheel::engine
