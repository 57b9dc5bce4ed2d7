// An editor may have several folders open, one within another, or none, and any file may lie outside them.
// This decides which project each open document belongs to. A folder is not scanned until one does.
#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <stop_token>
#include <string>
#include <utility>
#include <vector>

#include "plugin/lsp/analysis/project.hpp"

namespace clonewheel::lsp {

/// It is for one thread.
class Projects {
public:
    Projects(ApplyFlags apply_flags, Client& client)
        : apply_flags_(std::move(apply_flags)), client_(client) {}

    void disk_changed();
    /// Brings each project that has an open document up to date. Throws Cancelled.
    void update(const EditorState& state, const std::stop_token& stop);
    /// See Project::finish_update().
    bool finish_update(const std::stop_token& stop);

    /// Whether a project has written files since its update, and needs another.
    [[nodiscard]] bool has_written_files() const;
    /// The project that has scanned an open document; or null.
    [[nodiscard]] Project* project_of(const std::string& uri) const;
    [[nodiscard]] std::vector<Diagnostic> diagnostics_of(const std::string& uri) const;

private:
    Project* owner_of(const OpenDocument& document);
    Project* project_in(const ClientPath& folder, Project::Scope scope);
    void update(Project& project, const EditorState& state, const std::stop_token& stop);
    [[nodiscard]] bool is_in_use(const Project& project) const;

    ApplyFlags apply_flags_;
    Client& client_;
    std::vector<ClientPath> folders_;
    std::map<std::pair<std::filesystem::path, Project::Scope>, std::unique_ptr<Project>> projects_;
    std::map<std::string, Project*> owners_;  ///< by URI; null for a document that is left alone
};

}  // namespace clonewheel::lsp
