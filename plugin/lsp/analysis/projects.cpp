#include "plugin/lsp/analysis/projects.hpp"

#include <algorithm>
#include <chrono>
#include <optional>

#include "base/files.hpp"
#include "base/text.hpp"
#include "parsers/git/work_trees.hpp"
#include "plugin/lsp/analysis/diagnostics.hpp"
#include "plugin/lsp/analysis/thresholds.hpp"
#include "plugin/lsp/protocol/work_done.hpp"

namespace clonewheel::lsp {
namespace {

/// The nearest folder above a file that has a settings file or is the top of a repository; or nothing.
std::filesystem::path project_folder_above(const std::filesystem::path& file) {
    const std::filesystem::path settings = engine::find_settings_file(file.parent_path()).parent_path();
    const std::filesystem::path top = git::WorkTrees({}).top_above(file);
    return settings.native().size() > top.native().size() ? settings : top;
}

}  // namespace

void Projects::disk_changed() {
    for (const auto& [key, project] : projects_) project->disk_changed();
}

Project* Projects::project_in(const ClientPath& folder, Project::Scope scope) {
    std::unique_ptr<Project>& project = projects_[{folder.real, scope}];
    if (!project) project = std::make_unique<Project>(folder, scope, apply_flags_, client_);
    return project.get();
}

Project* Projects::owner_of(const OpenDocument& document) {
    const ClientPath* innermost = nullptr;
    for (const ClientPath& folder : folders_) {
        if (!path_within(folder, document).empty() &&
            (innermost == nullptr || lies_in(folder.real, innermost->real)))
            innermost = &folder;
    }
    if (innermost != nullptr) return project_in(*innermost, Project::Scope::WholeFolder);
    // A file outside the user's folders is mostly a library's, which they only read.
    if (!folders_.empty() || document.is_untitled()) return nullptr;
    if (const std::filesystem::path folder = project_folder_above(document.path.real); !folder.empty())
        return project_in({folder, folder}, Project::Scope::WholeFolder);
    // The file may lie in the home folder, which is far too much to scan.
    const std::filesystem::path folder = document.path.real.parent_path();
    return project_in({folder, folder}, Project::Scope::OnlyOpenFiles);
}

void Projects::update(const EditorState& state, const std::stop_token& stop) {
    if (std::exchange(folders_, state.folders) != state.folders) {
        owners_.clear();
        std::erase_if(projects_, [&](const auto& entry) {
            return std::ranges::count(folders_, entry.second->folder()) == 0;
        });
    }
    std::erase_if(owners_, [&](const auto& entry) { return !state.documents.contains(entry.first); });
    for (const auto& [uri, document] : state.documents) {
        if (!owners_.contains(uri) || document.is_untitled()) owners_[uri] = owner_of(document);
    }
    for (const auto& [key, project] : projects_) {
        if (is_in_use(*project)) update(*project, state, stop);
    }
}

void Projects::update(Project& project, const EditorState& state, const std::stop_token& stop) {
    // An outer folder is scanned with the unsaved texts of an inner one.
    OpenDocuments documents = state.documents;
    std::erase_if(documents, [&](const auto& entry) {
        const auto& [uri, document] = entry;
        return document.is_untitled() ? owners_.at(uri) != &project
                                      : path_within(project.folder(), document).empty();
    });
    const auto start = std::chrono::steady_clock::now();
    const bool is_first = !project.has_scanned();
    std::optional<WorkDone> work;
    Job job(stop, [&](const Progress& progress) {
        if (!work && (is_first || std::chrono::steady_clock::now() - start > kLongestSilentUpdate))
            work.emplace(client_,
                         "Finding copies in " + printable(project.folder().named.filename().native()));
        if (work) work->report(progress);
    });
    project.update(documents, state.preferences, job);
}

bool Projects::finish_update(const std::stop_token& stop) {
    Job job(stop);
    bool has_changed = false;
    for (const auto& [key, project] : projects_)
        has_changed = (is_in_use(*project) && project->finish_update(job)) || has_changed;
    return has_changed;
}

bool Projects::has_written_files() const {
    return std::ranges::any_of(owners_, [](const auto& entry) {
        return entry.second != nullptr && entry.second->has_disk_changed();
    });
}

bool Projects::is_in_use(const Project& project) const {
    return std::ranges::any_of(owners_, [&](const auto& entry) { return entry.second == &project; });
}

Project* Projects::project_of(const std::string& uri) const {
    const auto owner = owners_.find(uri);
    if (owner == owners_.end() || owner->second == nullptr) return nullptr;
    return owner->second->marks_for(uri) != nullptr ? owner->second : nullptr;
}

std::vector<Diagnostic> Projects::diagnostics_of(const std::string& uri) const {
    const Project* project = project_of(uri);
    if (project == nullptr) return {};
    const Marks& marks = *project->marks_for(uri);
    return diagnostics_in(marks, marks.files().scanned().at(uri));
}

}  // namespace clonewheel::lsp
