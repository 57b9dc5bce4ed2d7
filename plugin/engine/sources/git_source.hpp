// A user wants to search an old release, and a hook must judge what is staged and not what is on disk. Git
// has those bytes, so nothing is checked out.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>

#include "base/job.hpp"
#include "plugin/engine/sources/source.hpp"

namespace clonewheel::engine {

struct RevisionInput {
    std::string folder;
    std::string revision;
};

/// The parts of an input of the form `git:REV`, which is of the working folder, or `FOLDER/git:REV`. Nothing
/// for any other, or if a file has that name.
[[nodiscard]] std::optional<RevisionInput> revision_in(const std::string& input);

/// The files of a folder at a revision. This and open_staged() throw UsageError and IoError.
[[nodiscard]] std::unique_ptr<Source> open_revision(const RevisionInput& input, Purpose purpose,
                                                    const files::Options& options, Job& job);

/// The files that git's index has in and below `roots`, which lie in one repository.
[[nodiscard]] std::unique_ptr<Source> open_staged(std::span<const Root> roots, const files::Options& options,
                                                  Job& job);

}  // namespace clonewheel::engine
