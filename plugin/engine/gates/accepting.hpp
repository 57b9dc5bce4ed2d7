// A team accepts all its clones once, when it turns the gate on, and after that one class or bug at a time.
// The second must not let in whatever else is new, so it only adds lines to the baseline.
#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <vector>

#include "plugin/engine/edits/file_edit.hpp"
#include "plugin/engine/gates/baseline.hpp"
#include "plugin/engine/workspace/workspace.hpp"

namespace clonewheel::engine {

inline constexpr const char* kUsualBaselineName = ".clonewheel-baseline";

/// Writes a baseline that accepts the `findings`, which are all that a Scan finds under the same settings.
/// It keeps those reasons in `file` and in `settings.baseline` whose classes or bugs are still there, or were
/// not scanned. It also keeps the accepted bugs that the scan did not look for.
void accept_all(const Workspace& workspace, const clones::Findings& findings, const Settings& settings,
                const std::string& file, Job& job, Notes& notes);

/// Adds the classes and bugs that have this id to `settings.baseline`, which is made if need be. A baseline
/// of an earlier release is brought to today's format, and a note says so.
void accept(const Workspace& workspace, const clones::Findings& findings, std::uint64_t id,
            const std::string& reason, const Settings& settings, Job& job, Notes& notes);

/// The same for a host that cannot ask for flags, as edits that it can apply and take back. The baseline's
/// comes first. If the settings name none, one is started in the folder `project`, and its settings file is
/// made to name it.
[[nodiscard]] std::vector<FileEdit> edits_to_accept(const Workspace& workspace,
                                                    const clones::Findings& findings, std::uint64_t id,
                                                    const std::string& reason, Settings settings,
                                                    const std::filesystem::path& project, Job& job,
                                                    Notes& notes);

}  // namespace clonewheel::engine
