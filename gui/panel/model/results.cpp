#include "gui/panel/model/results.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "plugin/reports/content/warnings.hpp"

namespace clonewheel::gui {

Project::Project(const engine::Inputs& inputs, const engine::Settings& settings, Job& job,
                 const Project* previous)
    : workspace(inputs, settings, job, previous != nullptr ? &previous->workspace : nullptr),
      file_tree(workspace.corpus()) {
    const std::vector<SourceFile>& files = workspace.corpus().files;
    std::set<std::string> names;
    for (std::uint32_t file = 0; file < files.size(); ++file) {
        for (const Region& region : files[file].code().regions) {
            if (!region.tokens.empty()) names.insert(region.language);
        }
        const std::filesystem::path path = workspace.path_on_disk(FileId{file});
        if (!path.empty()) files_on_disk.emplace(path.lexically_normal(), FileId{file});
    }
    languages.assign(names.begin(), names.end());
}

const clones::ForgottenRename* forgotten_rename_in(const clones::CloneClass& clone,
                                                   const clones::Occurrence& occurrence) {
    const auto found = std::ranges::find_if(
        clone.forgotten_renames,
        [&](const clones::ForgottenRename& forgotten) { return reports::lies_in(forgotten, occurrence); });
    return found == clone.forgotten_renames.end() ? nullptr : &*found;
}

}  // namespace clonewheel::gui
