#include "plugin/lsp/analysis/baseline_verdicts.hpp"

#include <algorithm>
#include <utility>

#include "base/hash.hpp"
#include "index/clones/syntax/spellings.hpp"
#include "plugin/engine/gates/baseline_gate.hpp"
#include "plugin/engine/gates/changes.hpp"
#include "plugin/engine/workspace/repository_paths.hpp"

namespace clonewheel::lsp {
namespace {

using clones::CloneClass;

/// The same for as long as the class has the same code in the same files, wherever that is in them.
std::uint64_t key_of(const Corpus& corpus, const CloneClass& clone) {
    const Fragment& first = clone.occurrences.front();
    std::uint64_t key =
        hash_next(clone.id, clones::hash_of_spellings(corpus[first.file].code(), first.tokens));
    for (const Fragment& copy : clone.occurrences)
        key = hash_next(hash_next(key, hash_bytes(corpus[copy.file].path)), copy.tokens.size());
    for (const clones::ForgottenRename& forgotten : clone.forgotten_renames)
        key = hash_next(key, hash_bytes(forgotten.found));
    return key;
}

std::vector<std::uint64_t> keys_of(const Corpus& corpus, std::span<const clones::Bug> bugs) {
    std::vector<std::uint64_t> keys;
    for (const clones::Bug& bug : bugs)
        keys.push_back(hash_next(bug.id, hash_bytes(corpus[bug.place.file].path)));
    return keys;
}

void copy_verdict(const CloneClass& judged, CloneClass& clone) {
    clone.is_new = judged.is_new;
    clone.is_accepted = judged.is_accepted;
    clone.reason = judged.reason;
    for (std::size_t at = 0; at < clone.occurrences.size(); ++at) {
        if (judged.has_new(judged.occurrences.at(at))) clone.new_copies.push_back(clone.occurrences[at]);
    }
    for (std::size_t at = 0; at < clone.forgotten_renames.size(); ++at)
        clone.forgotten_renames[at].is_accepted = judged.forgotten_renames.at(at).is_accepted;
}

/// Without the code of other files than those of the classes.
engine::BaselineFile part_for(std::span<const CloneClass> classes, const engine::BaselineFile& whole,
                              const engine::Workspace& workspace, const Job& job) {
    const engine::Baseline& all = whole.contents;
    if (!all.is_current()) return whole;
    engine::BaselineFile part{.contents = {.settings = all.settings,
                                           .renames = all.renames,
                                           .bugs = all.bugs,
                                           .reasons = all.reasons,
                                           .of_format1 = all.of_format1}};
    engine::RepositoryPaths paths(workspace, job.stop_token());
    for (const FileId file : engine::scanned_files_of(workspace.corpus(), classes)) {
        const std::string path = paths.of(file);
        for (auto line = all.code.lower_bound({path}); line != all.code.end() && line->first.file == path;
             ++line)
            part.contents.code.insert(*line);
    }
    return part;
}

/// Judges by the part of the baseline that is about the classes' files. Only if that leaves some new can the
/// rest matter, since their code may have been moved here.
clones::Findings judged(const clones::Findings& findings, const engine::Snapshot& snapshot,
                        const engine::BaselineFile& baseline, Job& job, engine::Notes& notes) {
    engine::Settings settings = snapshot.settings;
    settings.changed_since = "HEAD";  // so that the gate does not ask git which copy came first
    const auto judged_by = [&](engine::BaselineFile file) {
        clones::Findings result = findings;
        engine::judge_by_baseline(*snapshot.workspace, std::move(file), result, settings, job, notes);
        return result;
    };
    clones::Findings result = judged_by(part_for(findings.classes, baseline, *snapshot.workspace, job));
    if (!baseline.contents.is_current() || std::ranges::none_of(result.classes, engine::is_new))
        return result;
    return judged_by(baseline);
}

}  // namespace

void BaselineVerdicts::judge(clones::Findings& findings, const engine::Snapshot& snapshot,
                             const engine::BaselineFile& baseline, Job& job, engine::Notes& notes) {
    const Corpus& corpus = snapshot.workspace->corpus();
    std::vector<std::uint64_t> keys;
    clones::Findings unknown{.bugs = findings.bugs};
    for (const CloneClass& clone : findings.classes) {
        if (!classes_.contains(keys.emplace_back(key_of(corpus, clone)))) unknown.classes.push_back(clone);
    }
    // Equal bugs use up one line of the baseline each, so they are judged all together.
    std::vector<std::uint64_t> bug_keys = keys_of(corpus, *findings.bugs);
    if (!unknown.classes.empty() || bug_keys != bug_keys_) {
        unknown = judged(unknown, snapshot, baseline, job, notes);
        for (const CloneClass& clone : unknown.classes) classes_[key_of(corpus, clone)] = clone;
        bugs_ = std::move(*unknown.bugs);
        bug_keys_ = std::move(bug_keys);
    }
    for (std::size_t at = 0; at < keys.size(); ++at)
        copy_verdict(classes_.at(keys[at]), findings.classes[at]);
    for (std::size_t at = 0; at < bugs_.size(); ++at) {
        (*findings.bugs)[at].is_accepted = bugs_[at].is_accepted;
        (*findings.bugs)[at].reason = bugs_[at].reason;
    }
    std::ranges::sort(keys);
    std::erase_if(classes_,
                  [&](const auto& entry) { return !std::ranges::binary_search(keys, entry.first); });
}

}  // namespace clonewheel::lsp
