// To judge one class, a gate traces all the code of a baseline, which takes several times as long as an
// update of the index. But most edits leave the classes of the open files as they are. So verdicts are kept
// from one edit to the next, and a class that has changed is first tried against its own files only.
#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <vector>

#include "plugin/engine/gates/baseline.hpp"
#include "plugin/engine/live_index.hpp"

namespace clonewheel::lsp {

/// Make another one when the baseline or the settings change.
class BaselineVerdicts {
public:
    /// Sets what engine::judge_by_baseline() sets. The findings are some of the snapshot's, and have `bugs`.
    void judge(clones::Findings& findings, const engine::Snapshot& snapshot,
               const engine::BaselineFile& baseline, Job& job, engine::Notes& notes);

private:
    /// A class or a bug as it was judged. Its places are out of date, but their order holds.
    std::map<std::uint64_t, clones::CloneClass> classes_;
    std::vector<clones::Bug> bugs_;
    std::vector<std::uint64_t> bug_keys_;
};

}  // namespace clonewheel::lsp
