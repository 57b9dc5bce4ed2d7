// The usual input: folders and files. All of a command's paths are one source, so that a file which several
// of them lead to is listed once.
#pragma once

#include <memory>
#include <span>

#include "base/job.hpp"
#include "plugin/engine/sources/source.hpp"

namespace clonewheel::engine {

/// A file gets the purpose of the first root that leads to it. Throws IoError if a root is not there.
[[nodiscard]] std::unique_ptr<Source> open_disk(std::span<const Root> roots, const files::Options& options,
                                                Job& job);

}  // namespace clonewheel::engine
