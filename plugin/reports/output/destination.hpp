#pragma once

#include <functional>
#include <string>

#include "plugin/reports/output/output.hpp"

namespace clonewheel::reports {

/// Lets `produce` write to `path`, in the way that write_file() describes.
void write_to_path(const std::string& path, const std::function<void(const Sink&)>& produce);

}  // namespace clonewheel::reports
