#include "plugin/lsp/analysis/project_settings.hpp"

#include <filesystem>
#include <utility>

#include "base/error.hpp"
#include "base/files.hpp"

namespace clonewheel::lsp {

bool ProjectSettings::reload() {
    const bool has_new_settings = reload_settings();
    return reload_baseline(settings_ ? settings_->baseline : "") || has_new_settings;
}

bool ProjectSettings::reload_settings() try {
    engine::Settings settings = apply_flags_(engine::load_settings("."));
    // An editor shows the code as it is, whatever revision a gate compares it with.
    settings.changed_since.clear();
    settings.staged = false;
    if (!settings.clones.bugs) settings.clones.bugs = clones::Confidence::Likely;
    settings_error_.clear();
    return std::exchange(settings_, settings) != settings;
} catch (const Error& error) {
    settings_error_ = error.what();
    return false;
}

bool ProjectSettings::reload_baseline(const std::string& file) {
    std::string bytes;
    try {
        if (std::error_code error; std::filesystem::exists(file, error)) bytes = read_file(file);
        if (baseline_ && baseline_->bytes == bytes) return false;
        baseline_error_.clear();
        if (bytes.empty()) return std::exchange(baseline_, std::nullopt).has_value();
        baseline_ = {bytes, engine::parse_baseline(bytes, file)};
    } catch (const CorruptData& error) {
        baseline_error_ = error.what();
        baseline_ = {bytes, engine::read_what_is_sound(file)};
    } catch (const Error& error) {
        baseline_error_ = error.what();
        return std::exchange(baseline_, std::nullopt).has_value();
    }
    return true;
}

}  // namespace clonewheel::lsp
