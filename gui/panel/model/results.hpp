// The views and the background workers read the results of a scan or a search at the same time. Results never
// change once they are made, so they can be shared without locks.
#pragma once

#include <QString>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "gui/panel/model/file_tree.hpp"
#include "index/clones/types/findings.hpp"
#include "plugin/engine/workspace/workspace.hpp"

namespace clonewheel::gui {

/// A loaded corpus. A scan shares it with its searches.
struct Project {
    explicit Project(std::shared_ptr<const engine::Workspace> loaded);

    std::shared_ptr<const engine::Workspace> workspace;
    FileTree file_tree;
    std::vector<std::string> languages;  ///< of its code, by name
    std::unordered_map<std::string, FileId>
        files_by_place;  ///< on disk or in a buffer; by normal absolute path
};

struct Results;
using SharedResults = std::shared_ptr<const Results>;

struct Results {
    std::shared_ptr<const Project> project;
    engine::Settings settings;
    clones::Findings findings;
    bool is_search = false;

    // Only a scan has these.

    /// The findings before markers, baseline and revision were applied.
    std::shared_ptr<const clones::Findings> unjudged;
    std::string folder;           ///< where the settings file is or belongs; empty for an archive without one
    clones::Options own_options;  ///< as the settings file has them
    std::uint64_t baseline_hash = 0;
    std::vector<std::string> notes;
    QString compared_with;  ///< a revision or an archive; empty for none
    SharedResults gone;     ///< that state's corpus, with its classes that are no more; else null

    /// Only then are classes called new. Under a baseline alone, that would be all that are not accepted.
    [[nodiscard]] bool is_comparison() const { return settings.compares_with_revision() || gone; }
    [[nodiscard]] bool is_new(const clones::CloneClass& clone) const {
        return is_comparison() && clone.is_new == true;
    }
    [[nodiscard]] const engine::Workspace& workspace() const { return *project->workspace; }
    [[nodiscard]] const Corpus& corpus() const { return project->workspace->corpus(); }
    [[nodiscard]] const FileTree& file_tree() const { return project->file_tree; }
};

/// The first of the class's forgotten renames that lies in `occurrence`, or null.
[[nodiscard]] const clones::ForgottenRename* forgotten_rename_in(const clones::CloneClass& clone,
                                                                 const clones::Occurrence& occurrence);

}  // namespace clonewheel::gui
