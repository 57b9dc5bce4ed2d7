#include "gui/panel/model/results.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

#include "plugin/reports/content/warnings.hpp"

namespace clonewheel::gui {

Project::Project(std::shared_ptr<const engine::Workspace> loaded)
    : workspace(std::move(loaded)), file_tree(workspace->corpus()) {
    const std::vector<SourceFile>& files = workspace->corpus().files;
    std::set<std::string> names;
    for (std::uint32_t file = 0; file < files.size(); ++file) {
        for (const Region& region : files[file].code().regions) {
            if (!region.tokens.empty()) names.insert(region.language);
        }
        const std::filesystem::path path = workspace->place_of(FileId{file});
        if (!path.empty() && files[file].revision.empty())
            files_by_place.emplace(path.lexically_normal(), FileId{file});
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
