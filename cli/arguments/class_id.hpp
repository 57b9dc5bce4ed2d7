// A user names a class or a bug by the id that a report gave it. Sixteen digits are a lot to type, so the
// first few do.
#pragma once

#include <cstdint>
#include <memory>
#include <set>

#include "cli/arguments/command.hpp"
#include "plugin/engine/scan.hpp"

namespace clonewheel::cli {

[[nodiscard]] Flag id_operand();

/// The ids of classes and bugs that start with that operand.
[[nodiscard]] std::set<std::uint64_t> ids_matching(const Arguments& arguments,
                                                   const clones::Findings& findings);
/// The one id of a class or a bug that starts with that operand. Throws UsageError if there is none, or more
/// than one.
[[nodiscard]] std::uint64_t id_in(const Arguments& arguments, const clones::Findings& findings);

/// A scan that has the id, if any has. Reports give the id of a bug without the flags that found it, so if
/// there is no such id, `settings` are changed to look for all bugs.
[[nodiscard]] std::unique_ptr<engine::Scan> scan_for_id(const Arguments& arguments,
                                                        const engine::Workspace& workspace,
                                                        engine::Settings& settings, Job& job);

/// The words of a scan's command line that decide which classes it finds, each after a space and quoted for a
/// shell. A command that takes an id needs them to find that id again.
[[nodiscard]] std::string words_to_repeat(const Arguments& arguments);

}  // namespace clonewheel::cli
