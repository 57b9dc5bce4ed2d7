// A host changes the user's files: the baseline, the settings, and code that has a bug. The user may want to
// take that back, and other programs write the same files. So an edit is a value that holds the file both
// before and after, and it is made only while the file is as before.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

namespace clonewheel::engine {

struct FileEdit {
    std::string path;
    std::optional<std::string> before;  ///< its bytes; nothing if there is no such file
    std::optional<std::string> after;   ///< likewise
};

/// An edit that leaves the file as it is now, for the caller to change `after`. Throws IoError.
[[nodiscard]] FileEdit start_edit(const std::string& path);

/// The edits that take these back.
[[nodiscard]] std::vector<FileEdit> inverse_of(std::span<const FileEdit> edits);

/// Makes all the edits or none. Each file keeps its permissions, and a link is followed. Throws IoError, also
/// if a file is no longer as before, or is read-only.
void apply_edits(std::span<const FileEdit> edits);

}  // namespace clonewheel::engine
