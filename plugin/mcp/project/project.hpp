// An agent edits files between its questions, and the code that it works on may be anyone's. So each answer
// starts from the files and settings as they are then, and neither a link nor a settings file can lead the
// server out of the paths that it was started with.
#pragma once

#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "plugin/engine/gates/baseline.hpp"
#include "plugin/engine/live_index.hpp"

namespace clonewheel::mcp {

/// What the user started the server with. Unlike a settings file, it is trusted.
struct Setup {
    std::vector<std::string> paths;
    /// Empty for none. If not given, it is the nearest in or above the first path.
    std::optional<std::filesystem::path> settings_file;
    std::function<engine::Settings(engine::Settings)> with_flags;
};

/// The project at one moment.
struct ProjectState {
    std::shared_ptr<const engine::Snapshot> snapshot;
    std::string revision;  ///< what changes are measured from, unless a question names another
    engine::Notes notes;   ///< what an agent should know of the answer's limits

    [[nodiscard]] const Corpus& corpus() const { return snapshot->workspace->corpus(); }
    /// The findings under the markers and the baseline. With a revision, only those of the changes since.
    [[nodiscard]] clones::Findings judged(const std::string& since, Job& job);
};

/// Use it on one thread at a time. Failures are those of base/error.hpp.
class Project {
public:
    /// Checks the paths and the flags, and reads nothing else.
    explicit Project(Setup setup);

    [[nodiscard]] const std::vector<std::string>& paths() const { return setup_.paths; }
    [[nodiscard]] ProjectState current_state(Job& job);

private:
    [[nodiscard]] engine::Settings settings_in_file(engine::Notes& notes) const;

    Setup setup_;
    files::Options served_;  ///< confined to the paths, as they were resolved at the start
    engine::Settings settings_;
    engine::LiveIndex index_;
};

}  // namespace clonewheel::mcp
