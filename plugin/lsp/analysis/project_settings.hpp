// A project's settings and baseline change while the server runs, and are often broken for a moment, as in a
// merge. The server then says so once, and goes on with what it has.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "plugin/engine/gates/baseline.hpp"
#include "plugin/engine/settings/settings.hpp"

namespace clonewheel::lsp {

/// Lays the server's own flags over what a settings file says.
using ApplyFlags = std::function<engine::Settings(engine::Settings)>;

/// Those of the working folder.
class ProjectSettings {
public:
    explicit ProjectSettings(ApplyFlags apply_flags) : apply_flags_(std::move(apply_flags)) {}

    /// Reads both files again, and returns whether anything has changed.
    bool reload();

    /// The last settings that had no error; nothing if there never were any.
    [[nodiscard]] const std::optional<engine::Settings>& settings() const { return settings_; }
    /// Nothing if the settings name none, or it is not there yet. Of a damaged one, the sound lines.
    [[nodiscard]] const std::optional<engine::BaselineFile>& baseline() const { return baseline_; }
    /// What is wrong with the files; empty if nothing is.
    [[nodiscard]] const std::string& error() const {
        return settings_error_.empty() ? baseline_error_ : settings_error_;
    }

private:
    bool reload_settings();
    bool reload_baseline(const std::string& file);

    ApplyFlags apply_flags_;
    std::optional<engine::Settings> settings_;
    std::optional<engine::BaselineFile> baseline_;
    std::string settings_error_;
    std::string baseline_error_;
};

}  // namespace clonewheel::lsp
