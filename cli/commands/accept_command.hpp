// Some copies are meant to stay. Whoever a gate stops should be able to say so, and why, with one command
// that the gate prints for them.
#pragma once

#include "cli/arguments/command.hpp"
#include "index/clones/types/findings.hpp"
#include "plugin/engine/settings/settings.hpp"

namespace clonewheel::cli {

[[nodiscard]] Command accept_command();

/// Prints the commands that accept the new classes and the bugs that fail a gate, if any. `arguments` are
/// those of the scan that found them.
void say_how_to_accept(const clones::Findings& findings, const engine::Settings& settings,
                       const Arguments& arguments);

}  // namespace clonewheel::cli
