#include "gui/panel/model/results.hpp"

#include <algorithm>
#include <filesystem>
#include <set>

namespace clonewheel::gui {

Project::Project(const engine::Inputs& inputs, const engine::Settings& settings, Job& job,
                 const Project* previous)
    : workspace(inputs, settings, job, previous != nullptr ? &previous->workspace : nullptr),
      atlas(workspace.corpus()) {
    const std::vector<SourceFile>& files = workspace.corpus().files;
    std::set<std::string> names;
    for (std::uint32_t file = 0; file < files.size(); ++file) {
        names.insert(files[file].language);
        const std::filesystem::path path = workspace.path_on_disk(FileId{file});
        if (!path.empty()) files_on_disk.emplace(path.lexically_normal(), FileId{file});
    }
    languages.assign(names.begin(), names.end());
}

bool lies_in(const clones::MissedRename& missed, const clones::Occurrence& occurrence) {
    return missed.file == occurrence.file && occurrence.tokens.contains({missed.token, missed.token + 1});
}

const clones::MissedRename* missed_rename_in(const clones::CloneClass& clone,
                                             const clones::Occurrence& occurrence) {
    const auto found = std::ranges::find_if(clone.missed_renames, [&](const clones::MissedRename& missed) {
        return lies_in(missed, occurrence);
    });
    return found == clone.missed_renames.end() ? nullptr : &*found;
}

}  // namespace clonewheel::gui
