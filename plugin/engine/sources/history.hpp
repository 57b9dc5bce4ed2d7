// Gates compare the files on disk with what they were at a revision. A file may have been moved since, or lie
// in a submodule, whose own history knows nothing of that revision. This finds the earlier bytes all the
// same.
#pragma once

#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "parsers/files/options.hpp"
#include "parsers/git/work_trees.hpp"

namespace clonewheel::engine {

struct Revision {
    /// The top of the repository that it is of, though that may be a submodule. If empty, it is of each
    /// outermost one.
    std::filesystem::path top;
    std::string name;
};

/// A file as git has it.
struct Blob {
    std::shared_ptr<git::Repository> repository;
    git::ObjectId id;

    /// Any number of threads may call it.
    [[nodiscard]] std::string bytes() const { return repository->bytes_of(id); }
};

/// Working trees as they were where their history and that of a revision parted, so that what only the other
/// side has changed since does not count. A submodule is as its parent recorded it then. All paths are
/// canonical.
///
/// A repository is opened when it is first needed. That throws IoError, and UsageError if it lacks the
/// revision.
class History {
public:
    /// `present` are the files that are scanned now, among which moved ones are looked for.
    History(Revision revision, std::vector<std::filesystem::path> present, files::Options options,
            const std::stop_token& stop);

    [[nodiscard]] const git::WorkTrees& work_trees() const { return work_trees_; }

    /// Opens the repository with this top now.
    void open(const std::filesystem::path& top) { tree_at(top); }
    /// The top of the repository that has this one as a submodule, however deep; or else `top` itself.
    [[nodiscard]] std::filesystem::path outermost(const std::filesystem::path& top) const;

    /// What one of the present files held then, also if it has been moved since. Nothing if it is new.
    [[nodiscard]] std::optional<Blob> earlier(const std::filesystem::path& file);
    /// The files of a repository that may have held code then, and have gone since without being moved.
    [[nodiscard]] std::map<std::filesystem::path, Blob> deleted(const std::filesystem::path& top);

private:
    struct Tree {
        std::filesystem::path top;
        std::shared_ptr<git::Repository> repository;
        std::vector<git::Entry> entries;  ///< by path
        bool knows_moves = false;
        std::map<std::filesystem::path, git::ObjectId> moved;  ///< by the path now
        std::vector<const git::Entry*> deleted;
    };

    Tree& tree_at(const std::filesystem::path& top);
    [[nodiscard]] std::filesystem::path parent_of_submodule(const std::filesystem::path& top) const;
    [[nodiscard]] std::optional<git::ObjectId> commit_for(const Tree& tree);
    [[nodiscard]] std::vector<const git::Entry*> gone_from(const Tree& tree) const;
    void learn_moves(Tree& tree) const;

    Revision revision_;
    std::vector<std::filesystem::path> present_;
    files::Options options_;
    git::WorkTrees work_trees_;
    std::map<std::filesystem::path, Tree> trees_;  ///< by their tops
};

}  // namespace clonewheel::engine
