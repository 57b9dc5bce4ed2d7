#include "parsers/git/snapshot.hpp"

#include "base/error.hpp"
#include "parsers/git/revisions.hpp"

namespace clonewheel::git {
namespace {

namespace fs = std::filesystem;

void add_entries(const WorkTrees& trees, const fs::path& top, const std::vector<Entry>& entries,
                 Snapshot& snapshot) {
    const std::shared_ptr<Repository> repository = trees.open(top);
    snapshot.tops.insert(top);
    for (const Entry& entry : entries) {
        const fs::path path = top / entry.path;
        if (entry.is_unmerged)
            throw UsageError(entry.path + ": it has a merge conflict; resolve that and stage the file");
        // Git can store such a path, though it never checks one out.
        if (entry.is_link || path != path.lexically_normal() || !lies_in(path, top)) continue;
        if (!entry.is_submodule) {
            snapshot.files[path] = {{repository, entry.id}, entry.is_executable};
        } else if (real_path(path) == path && trees.is_top(path) &&
                   trees.open(path)->commit_named(entry.id)) {
            add_entries(trees, path, trees.open(path)->files_in(entry.id), snapshot);
        } else {
            snapshot.missing_submodules.insert(path);
        }
    }
}

}  // namespace

Snapshot snapshot_of_revision(const WorkTrees& trees, const fs::path& top, const std::string& revision) {
    Repository& repository = *trees.open(top);
    const ObjectId commit = required_commit(repository, revision);
    Snapshot snapshot{top, commit};
    add_entries(trees, top, repository.files_in(commit), snapshot);
    return snapshot;
}

Snapshot snapshot_of_index(const WorkTrees& trees, const fs::path& top) {
    Snapshot snapshot{top};
    add_entries(trees, top, trees.open(top)->staged_files(), snapshot);
    return snapshot;
}

}  // namespace clonewheel::git
