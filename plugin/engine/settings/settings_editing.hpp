// People write `.clonewheel.toml` by hand, and review its changes. A TOML library would write it afresh and
// lose their comments, so a host that changes a setting edits the text, and touches nothing else in it.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "plugin/engine/edits/file_edit.hpp"

namespace clonewheel::engine {

/// The edit of the settings file in the folder `project` that gives a setting a value, or adds the value if
/// the setting is a list. It makes the file if need be. Nothing is written until it is applied. Throws
/// UsageError for a bad value or a file that is not sound, and IoError.
[[nodiscard]] FileEdit edit_setting(const std::filesystem::path& project, std::string_view name,
                                    std::string_view value);

/// A glob for the settings file that matches one path, which starts at the project's folder. That of a folder
/// ends in a slash.
[[nodiscard]] std::string glob_for(std::string_view path);

}  // namespace clonewheel::engine
