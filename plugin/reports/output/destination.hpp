// A report's path may name a regular file, a link, a pipe, a device or standard output. A file should
// be replaced whole or not at all, while the others must be written in place, so the choice is made
// here for all formats.
#pragma once

#include <functional>
#include <string>

#include "plugin/reports/output/output.hpp"

namespace clonewheel::reports {

/// Lets `produce` write to `path`, in the way that write_file() describes.
void write_to_path(const std::string& path, const std::function<void(const Sink&)>& produce);

}  // namespace clonewheel::reports
