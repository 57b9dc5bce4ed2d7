// Users ask for more than the clones and bugs in the code: which are new to a baseline, which belong to a
// change, and whether a gate fails. Those steps are here, so that every host applies them alike.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "base/job.hpp"
#include "index/clones/types/findings.hpp"
#include "plugin/engine/gates/baseline.hpp"
#include "plugin/engine/settings/settings.hpp"
#include "plugin/engine/workspace/workspace.hpp"

namespace clonewheel::engine {

class RevisionGate;

/// A scan in two steps, between which a baseline can be written. Failures are those of base/error.hpp.
class Scan {
public:
    /// Finds the classes and the bugs. The arguments must outlive it.
    Scan(const Workspace& workspace, const Settings& settings, Job& job);
    /// Starts from findings that a live index has, or from the part of them that a host shows.
    Scan(const Workspace& workspace, clones::Findings found, const Settings& settings, Job& job);
    Scan(const Scan&) = delete;
    Scan& operator=(const Scan&) = delete;
    ~Scan();

    /// All that there is, whether new or not. A bug that a marker silences is not among it.
    [[nodiscard]] const clones::Findings& findings() const { return findings_; }

    /// Tells what is new, if the settings name a baseline or a revision. With a revision, it keeps only the
    /// classes that are new or touch changed lines, and the bugs that the change brought. It reads the
    /// baseline, unless that is given.
    [[nodiscard]] clones::Findings judged(Notes& notes, std::optional<BaselineFile> baseline = {}) &&;

private:
    const RevisionGate& revision();
    void add_unfixed_copies(std::vector<clones::Bug>& bugs, clones::Confidence least);

    const Workspace& workspace_;
    const Settings& settings_;
    Job& job_;
    clones::Findings findings_;
    std::unique_ptr<RevisionGate> revision_;  ///< made when it is first needed
};

/// Both steps of a Scan.
[[nodiscard]] clones::Findings scan(const Workspace& workspace, const Settings& settings, Job& job,
                                    Notes* notes = nullptr);

/// A message for each gate that fails. Without an earlier state, every class counts as new.
[[nodiscard]] std::vector<std::string> failed_gates(const clones::Findings& findings,
                                                    const Settings& settings);

}  // namespace clonewheel::engine
