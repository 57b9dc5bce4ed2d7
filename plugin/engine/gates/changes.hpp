// A revision is the earlier state of a gate that needs no file of its own. Of the files that differ from it,
// a gate needs two things: their earlier code, to tell what is new, and their changed lines, to list only the
// clones that a change touches.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <span>
#include <vector>

#include "index/clones/origins/provenance.hpp"
#include "parsers/git/line_diff.hpp"
#include "plugin/engine/gates/changed_files.hpp"
#include "plugin/engine/gates/verdicts.hpp"

namespace clonewheel::engine {

/// The scanned files that hold an occurrence.
[[nodiscard]] std::set<FileId> scanned_files_of(const Corpus& corpus,
                                                std::span<const clones::CloneClass> classes);

/// Traces the classes to the earlier code.
[[nodiscard]] NewCopies new_copies_of(const Corpus& corpus, std::span<const clones::CloneClass> classes,
                                      const clones::EarlierCode& earlier, const Settings& settings, Job& job);

/// The changed files as they were. A symbol that the corpus has too has the same number.
struct EarlierVersions {
    std::shared_ptr<Vocabulary> vocabulary;
    std::map<FileId, SharedDocument> present;  ///< null for a file that had no code then
    std::vector<SourceFile> deleted;           ///< with absolute paths
};

/// How some files differ from a revision. It throws what changed_files() does. Use it on one thread at a
/// time.
class Changes {
public:
    /// `workspace`, `settings` and `job` must outlive it.
    Changes(const Workspace& workspace, const std::set<FileId>& files, Reach reach, const Revision& revision,
            const Settings& settings, Job& job);

    /// The classes must lie in those files. Only one with a changed line can have any.
    [[nodiscard]] NewCopies new_copies(std::span<const clones::CloneClass> classes) const;
    [[nodiscard]] bool has_changed_file(const clones::CloneClass& clone) const;
    /// Whether there is a line that was added or changed.
    [[nodiscard]] bool has_changed_line(const Fragment& code) const;
    [[nodiscard]] bool has_changed_line(const clones::CloneClass& clone) const;

    /// They are parsed at the first call.
    [[nodiscard]] const EarlierVersions& earlier_versions() const;
    /// The corpus as it was. Each file keeps its id, a new one is empty, and the deleted ones come last.
    [[nodiscard]] Corpus earlier_corpus() const;
    /// The text of a file of that corpus.
    [[nodiscard]] std::string earlier_text(FileId file) const;

private:
    [[nodiscard]] clones::EarlierCode earlier_code() const;
    void find_changed_lines(const std::set<FileId>& files);

    const Workspace& workspace_;
    const Settings& settings_;
    Job& job_;
    ChangedFiles files_;
    std::map<FileId, std::vector<git::Lines>> lines_;  ///< of the changed ones among the given files
    mutable std::optional<EarlierVersions> earlier_;
};

}  // namespace clonewheel::engine
