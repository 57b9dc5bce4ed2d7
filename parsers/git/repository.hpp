// Git keeps adding ways to store a repository: partial clones, sparse and split indexes, SHA-256, reftable.
// Only the git program reads them all, so these are the questions that Clonewheel puts to it. A revision goes
// to it as input, and a path after `--`, so that neither can be taken for an option.
#pragma once

#include <filesystem>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "parsers/git/runner.hpp"

namespace clonewheel::git {

/// In hex, as git prints it.
using ObjectId = std::string;

/// A file of the index or of a commit.
struct Entry {
    std::string path;  ///< from the top
    ObjectId id;
    bool is_link = false;
    bool is_submodule = false;
    bool is_executable = false;
    bool is_unmerged = false;
    bool is_sparse = false;  ///< a sparse checkout leaves it out of the working tree
};

/// Finds a path among entries that are sorted by it; or gives null.
[[nodiscard]] const Entry* entry_at(std::string_view path, const std::vector<Entry>& entries);

/// What decides, beside each `.gitignore`, which files git ignores.
struct IgnoreSettings {
    std::vector<std::filesystem::path>
        lists;  ///< files of patterns, which need not be there; the last one wins
    bool ignores_case = false;
};

/// A working tree and its history. Every member throws Cancelled.
class Repository {
public:
    Repository(std::filesystem::path top, Runner runner);

    [[nodiscard]] const std::filesystem::path& top() const { return top_; }

    // A plain scan asks these two, and must work without git. It then gets the defaults, and an empty index.

    [[nodiscard]] const IgnoreSettings& ignore_settings();
    /// By path.
    [[nodiscard]] const std::vector<Entry>& index();

    // The others throw IoError.

    /// What the next commit would hold, by path.
    [[nodiscard]] std::vector<Entry> staged_files();
    /// The commit that a revision such as `origin/main~2` names, if there is one.
    [[nodiscard]] std::optional<ObjectId> commit_named(const std::string& revision);
    /// The last commit in the histories of both, if they have one.
    [[nodiscard]] std::optional<ObjectId> merge_base(const ObjectId& one, const ObjectId& other);
    /// The commit that gave a file the contents that it has in `HEAD`. Nothing if the clone is too shallow to
    /// tell.
    [[nodiscard]] std::optional<ObjectId> last_commit_to_change(const std::string& path);
    /// Those that the next commit would have as further parents.
    [[nodiscard]] std::vector<ObjectId> commits_being_merged();
    [[nodiscard]] bool is_shallow();
    [[nodiscard]] std::vector<std::string> remotes();

    /// By path.
    [[nodiscard]] std::vector<Entry> files_in(const ObjectId& commit);
    /// Calls of this may overlap each other.
    [[nodiscard]] std::string bytes_of(const ObjectId& blob);
    [[nodiscard]] std::vector<std::uint64_t> sizes_of(std::span<const ObjectId> blobs);
    /// The ids that files on disk would have as blobs, with no filter applied. That tells which files differ
    /// from a commit much faster than reading its blobs does.
    [[nodiscard]] std::vector<ObjectId> ids_of(std::span<const std::filesystem::path> files);

private:
    struct Object {
        ObjectId id;
        std::string bytes;
    };
    std::optional<Object> object_named(const std::string& name);
    /// Empty if git fails, or is not installed.
    std::string output_or_empty(const Arguments& arguments);

    std::filesystem::path top_;
    Runner runner_;
    std::optional<IgnoreSettings> ignore_settings_;
    std::optional<std::vector<Entry>> index_;
    std::mutex reading_;
    std::unique_ptr<Process> object_reader_;  ///< one process serves all objects
};

/// A file as git has it.
struct Blob {
    std::shared_ptr<Repository> repository;
    ObjectId id;

    /// Any number of threads may call it.
    [[nodiscard]] std::string bytes() const { return repository->bytes_of(id); }
};

}  // namespace clonewheel::git
