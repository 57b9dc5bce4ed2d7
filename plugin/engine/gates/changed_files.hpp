// A gate should cost little more than a scan, so it looks only at the files that differ from a revision. A
// file may have been moved since, or lie in a submodule, whose own history knows nothing of that revision.
// This finds its earlier bytes all the same.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <set>
#include <string>

#include "parsers/git/repository.hpp"
#include "plugin/engine/workspace/workspace.hpp"

namespace clonewheel::engine {

struct Revision {
    std::string name;
    /// The top of the repository that it is of, though that may be a submodule. If empty, it is of each
    /// outermost one.
    std::filesystem::path top;
    /// Compare with the commit where its history and that of the scanned code parted, so that what only the
    /// other side has changed since does not count.
    bool at_fork_point = true;
};

struct ChangedFiles {
    /// Scanned files with what they held then; with nothing if they are new. One that was only moved is not
    /// here.
    std::map<FileId, std::optional<git::Blob>> present;
    /// The files that may have held code then, and have gone without being moved.
    std::map<std::filesystem::path, git::Blob> deleted;
};

enum class Reach : std::uint8_t { TheseFiles, TheirRepositories };

/// Compares `files`, or all scanned files of their repositories. A submodule was as its parent recorded it,
/// and a file in no repository is unchanged. Throws IoError, and UsageError if there is no repository or it
/// lacks the revision.
[[nodiscard]] ChangedFiles changed_files(const Workspace& workspace, const std::set<FileId>& files,
                                         Reach reach, const Revision& revision, const files::Options& options,
                                         Job& job);

/// The other sides of a merge that is not committed yet, in the repository of the first scanned file.
[[nodiscard]] std::vector<Revision> revisions_being_merged(const Workspace& workspace, const Job& job);

/// The commit that gave a file the `bytes` that it has. Nothing if they are not committed, or if git cannot
/// tell.
[[nodiscard]] std::optional<Revision> revision_that_wrote(const std::filesystem::path& file,
                                                          std::string_view bytes, const Job& job);

}  // namespace clonewheel::engine
