// With `--changed-since` or `--staged`, a scan is about one change. It should blame that change for the
// copies and the bugs that it brought, and for nothing that was there before or that comes with a merge.
#pragma once

#include <optional>
#include <vector>

#include "plugin/engine/gates/changes.hpp"

namespace clonewheel::engine {

class RevisionGate {
public:
    /// Reads what has changed around the `findings`, or anywhere if they have `bugs`. The other arguments
    /// must outlive it.
    RevisionGate(const Workspace& workspace, const clones::Findings& findings, const Settings& settings,
                 Job& job);

    /// Null if there is no change of the user's own: no file is scanned, or a merge is under way.
    [[nodiscard]] const Changes* own_changes() const;

    /// Sets in each class what is new; one that a baseline accepts stays accepted. Then drops the classes
    /// that are not new and have no changed line, and the bugs that the change did not bring.
    void judge(clones::Findings& findings) const;

private:
    [[nodiscard]] Changes changes_since(const Revision& revision) const;
    void drop_old_bugs(std::vector<clones::Bug>& bugs, const Changes& changes) const;

    const Workspace& workspace_;
    const Settings& settings_;
    Job& job_;
    std::set<FileId> files_;  ///< that are compared
    std::optional<Changes> changes_;
};

}  // namespace clonewheel::engine
