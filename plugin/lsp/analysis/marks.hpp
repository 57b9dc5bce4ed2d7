// A project has thousands of findings, and an edit must not cost work for each. So only those that touch an
// open file are taken from a snapshot and judged, and of them only those are marked that the user wants to
// see. Diagnostics, hovers, references and actions all start from these marks, so they agree.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "plugin/engine/gates/baseline.hpp"
#include "plugin/lsp/analysis/open_files.hpp"
#include "plugin/reports/content/warnings.hpp"

namespace clonewheel::lsp {

/// One occurrence of a class, in an open file.
struct MarkedCopy {
    const clones::CloneClass* clone = nullptr;
    clones::Occurrence code;

    /// The class's other occurrences, with those first that a baseline knows.
    [[nodiscard]] std::vector<clones::Occurrence> others(std::size_t most) const;
};

/// A bug at its place. An unfixed copy is also marked where the fix was made, since the user is there.
struct MarkedBug {
    const reports::Warning* bug = nullptr;
    bool is_at_fix = false;

    [[nodiscard]] const Fragment& place() const { return is_at_fix ? bug->original_place : bug->place; }
    [[nodiscard]] const Fragment& counterpart() const { return is_at_fix ? bug->place : bug->original_place; }
};

/// The classes and bugs of the snapshot that have a place in an open file, and are wanted. They are not yet
/// judged.
[[nodiscard]] clones::Findings findings_in(const OpenFiles& files, const Preferences& preferences);

class Marks {
public:
    /// `findings` are judged. `files` must outlive it.
    Marks(const OpenFiles& files, clones::Findings findings, const Preferences& preferences);
    Marks(const Marks&) = delete;
    Marks& operator=(const Marks&) = delete;

    [[nodiscard]] const OpenFiles& files() const { return files_; }
    [[nodiscard]] const Preferences& preferences() const { return preferences_; }

    /// The most important first.
    [[nodiscard]] std::vector<MarkedCopy> copies_in(FileId file) const;
    [[nodiscard]] std::vector<MarkedBug> bugs_in(FileId file) const;
    /// The most important marked copy that starts on the line; or else the shortest that has it.
    [[nodiscard]] std::optional<MarkedCopy> copy_at(FileId file, std::uint32_t line) const;

private:
    [[nodiscard]] bool is_marked(const clones::CloneClass& clone, const clones::Occurrence& copy) const;

    const OpenFiles& files_;
    clones::Findings findings_;
    Preferences preferences_;
    std::vector<reports::Warning> warnings_;  ///< they point into `findings_`
};

}  // namespace clonewheel::lsp
