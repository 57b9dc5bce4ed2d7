// A revision is the earlier state of a gate that needs no file of its own. Of the files that differ from it,
// a gate needs two things: their earlier code, to tell what is new, and their changed lines, to list only the
// clones that a change touches.
#pragma once

#include <map>
#include <set>
#include <span>
#include <vector>

#include "index/clones/origins/provenance.hpp"
#include "parsers/git/line_diff.hpp"
#include "plugin/engine/gates/changed_files.hpp"

namespace clonewheel::engine {

/// For each of some classes, the copies that an earlier state did not have. A class without any is not new.
using NewCopies = std::vector<std::vector<clones::Occurrence>>;

/// The scanned files that hold an occurrence.
[[nodiscard]] std::set<FileId> scanned_files_of(const Corpus& corpus,
                                                std::span<const clones::CloneClass> classes);

/// Traces the classes to the earlier code.
[[nodiscard]] NewCopies new_copies_of(const Corpus& corpus, std::span<const clones::CloneClass> classes,
                                      const clones::EarlierCode& earlier, const Settings& settings, Job& job);

/// How the code around some classes differs from a revision. It throws what changed_files() does.
class Changes {
public:
    /// All arguments must outlive it.
    Changes(const Workspace& workspace, std::span<const clones::CloneClass> classes, Reach reach,
            const Revision& revision, const Settings& settings, Job& job);

    /// Only a class with a changed line can have any.
    [[nodiscard]] NewCopies new_copies() const;
    [[nodiscard]] bool has_changed_file(const clones::CloneClass& clone) const;
    /// Whether an occurrence has a line that was added or changed.
    [[nodiscard]] bool has_changed_line(const clones::CloneClass& clone) const;

private:
    [[nodiscard]] clones::EarlierCode earlier_code() const;
    void find_changed_lines(const std::set<FileId>& files);

    const Workspace& workspace_;
    std::span<const clones::CloneClass> classes_;
    const Settings& settings_;
    Job& job_;
    ChangedFiles files_;
    std::map<FileId, std::vector<git::Lines>> lines_;  ///< of the changed files that hold a copy
};

}  // namespace clonewheel::engine
