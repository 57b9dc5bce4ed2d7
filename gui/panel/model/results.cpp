#include "gui/panel/model/results.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

namespace clonewheel::gui {

Project::Project(const engine::Inputs& inputs, const engine::Settings& settings, Job& job,
                 const Project* previous)
    : workspace(inputs, settings, job, previous != nullptr ? &previous->workspace : nullptr),
      file_tree(workspace.corpus()) {
    const std::vector<SourceFile>& files = workspace.corpus().files;
    std::set<std::string> names;
    for (std::uint32_t file = 0; file < files.size(); ++file) {
        names.insert(files[file].language());
        const std::filesystem::path path = workspace.path_on_disk(FileId{file});
        if (!path.empty()) files_on_disk.emplace(path.lexically_normal(), FileId{file});
    }
    languages.assign(names.begin(), names.end());
}

bool lies_in(const clones::ForgottenRename& forgotten, const clones::Occurrence& occurrence) {
    return forgotten.file == occurrence.file &&
           occurrence.tokens.contains({forgotten.token, forgotten.token + 1});
}

const clones::ForgottenRename* forgotten_rename_in(const clones::CloneClass& clone,
                                                   const clones::Occurrence& occurrence) {
    const auto found = std::ranges::find_if(
        clone.forgotten_renames,
        [&](const clones::ForgottenRename& forgotten) { return lies_in(forgotten, occurrence); });
    return found == clone.forgotten_renames.end() ? nullptr : &*found;
}

}  // namespace clonewheel::gui
