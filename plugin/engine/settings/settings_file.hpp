// Reading the settings file and editing it must agree on its name, and on what a sound one is.
#pragma once

#include <filesystem>
#include <string_view>

#include "plugin/engine/settings/settings.hpp"

namespace clonewheel::engine {

inline constexpr const char* kSettingsFileName = ".clonewheel.toml";

/// What read_settings_file() would give if the file had these bytes.
Settings parse_settings(std::string_view bytes, const std::filesystem::path& file);

}  // namespace clonewheel::engine
