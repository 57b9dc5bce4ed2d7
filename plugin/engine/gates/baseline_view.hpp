// A baseline names code by paths and skeletons, and a scan by numbers of files and tokens. Checking a
// baseline and writing one both have to get from the one to the other, and must do so alike.
#pragma once

#include <filesystem>
#include <map>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "index/clones/origins/provenance.hpp"
#include "plugin/engine/gates/baseline.hpp"
#include "plugin/engine/workspace/workspace.hpp"

namespace clonewheel::engine {

/// The scanned code as a baseline sees it.
class BaselineView {
public:
    /// Where there is no repository, an absolute path counts from the folder of `baseline_file`, so that it
    /// does not matter how the project was opened. `workspace` and `job` must outlive it.
    BaselineView(const Workspace& workspace, const std::string& baseline_file, const Job& job);
    BaselineView(const BaselineView&) = delete;
    BaselineView& operator=(const BaselineView&) = delete;

    [[nodiscard]] clones::Stretch stretch_of(const clones::Occurrence& code) const;
    /// The forgotten renames of some classes, each with its number of places.
    [[nodiscard]] std::map<Baseline::Rename, std::uint32_t> renames_of(
        std::span<const clones::CloneClass> classes) const;

    [[nodiscard]] std::vector<BugRecord> records_of(std::span<const clones::Bug> bugs) const;

    [[nodiscard]] bool is_scanned(const std::string& path) const { return scanned_.contains(path); }
    /// Whether a file that a baseline names is still there, but was not scanned.
    [[nodiscard]] bool is_left_out(const std::string& path) const;

    /// The accepted code, to which the files of the classes are to be traced.
    [[nodiscard]] clones::EarlierCode earlier_code(const Baseline& baseline,
                                                   std::span<const clones::CloneClass> classes) const;
    /// Sets `is_accepted` in the forgotten renames.
    void accept_renames(const Baseline& baseline, std::span<clones::CloneClass> classes) const;
    /// Sets `is_accepted` and `reason` in the bugs. Returns the baseline's other bugs.
    std::vector<BugRecord> accept_bugs(const Baseline& baseline, std::span<clones::Bug> bugs) const;
    /// The reasons that are for each class: by its id, or else by its code. There is at most one, but for a
    /// merge.
    [[nodiscard]] std::vector<std::set<Baseline::Reason>> reasons_for(
        std::span<const clones::CloneClass> classes, const std::set<Baseline::Reason>& reasons) const;

private:
    [[nodiscard]] const std::string& path_of(FileId file) const {
        return paths_[static_cast<std::size_t>(file)];
    }

    const Corpus& corpus_;
    const Job& job_;
    std::vector<std::string> paths_;         ///< by FileId
    std::set<std::string_view> scanned_;     ///< of those
    std::set<std::filesystem::path> roots_;  ///< where they start on disk
};

/// The texts of some reasons, as one.
[[nodiscard]] std::string joined_text(const std::set<Baseline::Reason>& reasons);

}  // namespace clonewheel::engine
