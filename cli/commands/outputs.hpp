// A report or a baseline replaces the file at its path. That path may be a slip of the hand, or come from a
// settings file in someone else's checkout. So every command checks its outputs here before it writes any.
#pragma once

#include <string>
#include <vector>

#include "cli/arguments/command.hpp"
#include "plugin/reports/write.hpp"

namespace clonewheel::cli {

[[nodiscard]] bool is_same_file(const std::string& one, const std::string& other);

/// Rejects unknown formats and files that must not be replaced, before the scan, so that a long one is not
/// wasted. `inputs` are the files that the command reads. A file that no flag of `arguments` names may
/// replace only an earlier output.
void check_outputs(const engine::Settings& settings, const Arguments& arguments,
                   std::vector<std::string> inputs);

/// Refuses to write a report or a baseline over a file that was scanned.
void check_sources_stay(const engine::Workspace& workspace, const engine::Settings& settings);

void write_reports(const engine::Workspace& workspace, const clones::Findings& findings,
                   const engine::Settings& settings, reports::Options options);

}  // namespace clonewheel::cli
