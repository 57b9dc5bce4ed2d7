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

/// A loaded corpus. Scans with other options and searches share it.
struct Project {
    Project(const engine::Inputs& inputs, const engine::Settings& settings, Job& job,
            const Project* previous);

    engine::Workspace workspace;
    FileTree file_tree;
    std::vector<std::string> languages;                     ///< of its code, by name
    std::unordered_map<std::string, FileId> files_on_disk;  ///< by normal absolute path
};

struct Results {
    std::shared_ptr<const Project> project;
    engine::Settings settings;
    clones::Findings findings;
    bool is_search = false;

    [[nodiscard]] const engine::Workspace& workspace() const { return project->workspace; }
    [[nodiscard]] const Corpus& corpus() const { return project->workspace.corpus(); }
    [[nodiscard]] const FileTree& file_tree() const { return project->file_tree; }
};
using SharedResults = std::shared_ptr<const Results>;

/// The first of the class's forgotten renames that lies in `occurrence`, or null.
[[nodiscard]] const clones::ForgottenRename* forgotten_rename_in(const clones::CloneClass& clone,
                                                                 const clones::Occurrence& occurrence);

}  // namespace clonewheel::gui
