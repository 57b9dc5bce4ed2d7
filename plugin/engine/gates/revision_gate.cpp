#include "plugin/engine/gates/revision_gate.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "index/clones/detect.hpp"
#include "plugin/engine/gates/bug_records.hpp"

namespace clonewheel::engine {
namespace {

using clones::Bug;
using clones::CloneClass;

/// Does `work`, and starts the message of a failure with the flag that asked for it.
auto for_flag(const Settings& settings, const auto& work) {
    const std::string flag = settings.changed_since.empty() ? "--staged: " : "--changed-since: ";
    try {
        return work();
    } catch (const UsageError& error) {
        throw UsageError(flag + error.what());
    } catch (const IoError& error) {
        throw IoError(flag + error.what());
    }
}

std::set<FileId> all_scanned_files(const Corpus& corpus) {
    std::set<FileId> files;
    for (std::uint32_t file = 0; file < corpus.files.size(); ++file) {
        if (corpus.files[file].purpose == Purpose::Scanned) files.insert(files.end(), FileId{file});
    }
    return files;
}

std::vector<BugRecord> records_of(const Corpus& corpus, std::span<const Bug> bugs) {
    std::vector<BugRecord> records;
    for (const Bug& bug : bugs) records.push_back(record_of(corpus, bug, corpus[bug.place.file].path));
    return records;
}

}  // namespace

RevisionGate::RevisionGate(const Workspace& workspace, const clones::Findings& findings,
                           const Settings& settings, Job& job)
    : workspace_(workspace), settings_(settings), job_(job), files_(all_scanned_files(workspace.corpus())) {
    if (files_.empty()) return;
    if (!findings.bugs) files_ = scanned_files_of(workspace.corpus(), findings.classes);
    const Revision revision{settings.changed_since.empty() ? "HEAD" : settings.changed_since};
    changes_.emplace(for_flag(settings, [&] { return changes_since(revision); }));
}

Changes RevisionGate::changes_since(const Revision& revision) const {
    return {workspace_, files_, Reach::TheirRepositories, revision, settings_, job_};
}

const Changes* RevisionGate::own_changes() const {
    return changes_ && revisions_being_merged(workspace_, job_).empty() ? &*changes_ : nullptr;
}

void RevisionGate::drop_old_bugs(std::vector<Bug>& bugs, const Changes& changes) const {
    const auto is_untouched = [&](const Bug& bug) {
        return bug.rule != clones::BugRule::UnfixedCopy && !changes.has_changed_line(bug.copy) &&
               !changes.has_changed_line(bug.original);
    };
    const auto may_have_moved = [&](const Bug& bug) {
        return bug.rule != clones::BugRule::UnfixedCopy && !is_untouched(bug);
    };
    std::vector<std::optional<std::size_t>> matches(bugs.size());
    if (std::ranges::any_of(bugs, may_have_moved)) {
        // A bug that has only become surer is not new either.
        clones::Options options = settings_.clones;
        options.bugs = clones::Confidence::Possible;
        const Corpus earlier = changes.earlier_corpus();
        const std::vector<Bug> had = clones::detect_bugs(
            earlier, options, job_, [&](FileId file) { return changes.earlier_text(file); });
        matches = match_bugs(records_of(workspace_.corpus(), bugs), records_of(earlier, had));
    }
    std::vector<Bug> brought;
    for (std::size_t at = 0; at < bugs.size(); ++at) {
        if (!matches[at] && !is_untouched(bugs[at])) brought.push_back(std::move(bugs[at]));
    }
    bugs = std::move(brought);
}

void RevisionGate::judge(clones::Findings& findings) const {
    if (!changes_) return;
    std::vector<CloneClass>& classes = findings.classes;
    for_flag(settings_, [&] {
        add_verdicts(classes, changes_->new_copies(classes));
        if (findings.bugs) drop_old_bugs(*findings.bugs, *changes_);
        if (std::ranges::none_of(classes, is_new) && (!findings.bugs || findings.bugs->empty())) return;
        // A merge is not blamed for what it takes over from another branch.
        for (const Revision& revision : revisions_being_merged(workspace_, job_)) {
            const Changes merged = changes_since(revision);
            NewCopies copies = merged.new_copies(classes);
            for (std::size_t at = 0; at < classes.size(); ++at)
                copies[at] = marked_among(classes[at], copies[at]);
            add_verdicts(classes, std::move(copies));
            if (findings.bugs) drop_old_bugs(*findings.bugs, merged);
        }
    });
    std::erase_if(classes, [&](const CloneClass& clone) {
        return clone.is_new == false && !changes_->has_changed_line(clone);
    });
}

}  // namespace clonewheel::engine
