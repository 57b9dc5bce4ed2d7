// A host such as an editor has text that is not saved yet, and wants it searched with the rest of the
// project.
#pragma once

#include <memory>
#include <span>
#include <string>

#include "plugin/engine/sources/source.hpp"

namespace clonewheel::engine {

/// A file in memory.
struct Buffer {
    std::string path;
    std::string bytes;
};

/// The files of `disk` and the buffers. A buffer stands in for the file with its path.
[[nodiscard]] std::unique_ptr<Source> with_buffers(std::unique_ptr<Source> disk,
                                                   std::span<const Buffer> buffers);

}  // namespace clonewheel::engine
