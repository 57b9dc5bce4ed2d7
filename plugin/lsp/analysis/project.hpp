// Each workspace folder has its own settings, baseline and live index, and gives the findings that
// `clonewheel scan` would give in that folder. A project keeps those in step with the editor.
#pragma once

#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "plugin/lsp/analysis/baseline_verdicts.hpp"
#include "plugin/lsp/analysis/code_actions.hpp"
#include "plugin/lsp/analysis/fix_search.hpp"
#include "plugin/lsp/analysis/marks.hpp"
#include "plugin/lsp/analysis/project_settings.hpp"
#include "plugin/lsp/protocol/client.hpp"

namespace clonewheel::lsp {

/// Paths in settings, baselines and messages start at the working folder, so each member that works makes
/// the project's folder that. All projects must therefore be used on one thread.
class Project {
public:
    enum class Scope : std::uint8_t { WholeFolder, OnlyOpenFiles };

    Project(ClientPath folder, Scope scope, ApplyFlags apply_flags, Client& client);

    [[nodiscard]] const ClientPath& folder() const { return folder_; }
    [[nodiscard]] bool has_scanned() const { return files_ != nullptr; }
    [[nodiscard]] bool has_disk_changed() const { return has_disk_changed_; }

    void disk_changed();
    /// Brings the marks up to date with the open documents of the folder. A failure is shown to the user, and
    /// leaves no marks. Throws Cancelled.
    void update(const OpenDocuments& documents, const Preferences& preferences, Job& job);
    /// The search for unfixed copies reads all code and seldom finds any, so update() leaves it for a pause,
    /// unless it found some last time. Returns whether that has changed the marks. Throws Cancelled.
    bool finish_update(Job& job);

    /// Null unless the document is scanned.
    [[nodiscard]] const Marks* marks_for(const std::string& uri) const;
    /// The document must be scanned.
    [[nodiscard]] std::vector<CodeAction> actions_for(const ActionRequest& request, Job& job);
    /// Writes the baseline, and tells the user. Failures are those of base/error.hpp.
    void accept(const Acceptance& acceptance, Job& job);

private:
    void enter() const;
    /// Runs `work` in the folder. If it fails, or the settings have an error, the user is told once.
    void attempt(const std::function<void()>& work);
    void take_in_disk();
    void lay_buffers(const OpenDocuments& documents);
    void find_unfixed_copies(Job& job);
    void mark(Job& job);

    ClientPath folder_;
    Scope scope_;
    Client& client_;
    ProjectSettings settings_;
    Preferences preferences_;
    std::optional<engine::LiveIndex> index_;     ///< made once there are settings
    std::map<std::string, SharedText> buffers_;  ///< by path: those that the index has
    FixSearch fix_search_;
    BaselineVerdicts verdicts_;

    std::unique_ptr<OpenFiles> files_;
    std::vector<clones::Bug> unfixed_;  ///< in the snapshot of `files_`
    std::optional<Marks> marks_;

    bool has_disk_changed_ = true;
    bool needs_fix_search_ = false;
    std::string shown_error_;
    engine::Notes logged_notes_;
};

}  // namespace clonewheel::lsp
