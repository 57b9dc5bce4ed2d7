// An editor asks for findings after every few keystrokes, and a whole scan takes seconds. A live index keeps
// what the last scan worked out, and after a change works out again only what that change can affect.
#pragma once

#include <memory>
#include <string>

#include "base/job.hpp"
#include "index/clones/types/findings.hpp"
#include "plugin/engine/settings/settings.hpp"
#include "plugin/engine/workspace/workspace.hpp"

namespace clonewheel::engine {

/// The code at one moment, and what was found in it. It never changes, so any thread may use it.
struct Snapshot {
    std::shared_ptr<const Workspace> workspace;
    Settings settings;
    /// As Workspace::find_clones() gives them. A Scan applies the markers, the baseline and the revision.
    clones::Findings findings;
};

/// Use it on one thread at a time. Only update() does any work: the other members note a change, and return.
class LiveIndex {
public:
    LiveIndex(Inputs inputs, Settings settings);
    LiveIndex(const LiveIndex&) = delete;
    LiveIndex& operator=(const LiveIndex&) = delete;
    ~LiveIndex();

    /// No text is parsed again for other settings.
    void set_settings(Settings settings);

    /// Lays an editor's text over the file with this path, which need not be on disk. It does not count if
    /// the file is one that a scan leaves out, such as an ignored one.
    void set_buffer(const std::string& path, std::string bytes);
    /// Goes back to the file on disk, if there is one.
    void drop_buffer(const std::string& path);

    /// Files may have come, gone or changed. The next update lists the folders again, and reads the files
    /// whose size or times are new. That takes milliseconds, so a host need not tell which files they are.
    void disk_changed();

    /// The findings that a fresh scan would give now; the last snapshot itself if nothing has changed.
    /// Failures are those of base/error.hpp; after one, or after a cancellation, the changes are still noted,
    /// and the next update takes them in.
    [[nodiscard]] std::shared_ptr<const Snapshot> update(Job& job);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace clonewheel::engine
