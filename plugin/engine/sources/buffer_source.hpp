// A host such as an editor has text that is not saved yet, and wants it searched with the rest of the
// project.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "plugin/engine/sources/source.hpp"

namespace clonewheel::engine {

/// A file in memory.
struct Buffer {
    std::string path;
    std::string bytes;
    /// It does not count if its file is in a scanned folder and was left out there, as an ignored one is.
    bool follows_disk = false;
};

struct BufferedFiles {
    std::unique_ptr<Source> source;
    std::vector<std::size_t> hidden;  ///< the files of the disk that they stand in for; ascending
};

/// A buffer takes the path, the purpose and the role of its file on `disk`, if that has one. `folders` are
/// the paths that were given to be scanned.
[[nodiscard]] BufferedFiles open_buffers(std::span<const Buffer> buffers, const Source& disk,
                                         std::span<const std::string> folders);

}  // namespace clonewheel::engine
