// The engine's settings as flags, for every command that reads source files.
#pragma once

#include <initializer_list>
#include <vector>

#include "cli/arguments/command.hpp"
#include "plugin/engine/settings/settings.hpp"

namespace clonewheel::cli {

/// `flags`, then one for each setting of these topics, and those that choose the settings file.
[[nodiscard]] std::vector<Flag> with_settings(std::vector<Flag> flags,
                                              std::initializer_list<engine::Topic> topics);

/// What the settings file says, and over that the flags of these topics. Throws UsageError.
[[nodiscard]] engine::Settings settings_from(const Arguments& arguments,
                                             std::initializer_list<engine::Topic> topics);

/// The second half of that.
[[nodiscard]] engine::Settings with_flags(engine::Settings settings, const Arguments& arguments,
                                          std::initializer_list<engine::Topic> topics);

}  // namespace clonewheel::cli
