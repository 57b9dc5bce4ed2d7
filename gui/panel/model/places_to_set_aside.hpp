// A finding that is not worth reading often stands for a whole folder of them. To choose which folder to
// leave out, the user needs to see those above the finding, and how many classes each would take away.
#pragma once

#include <string>
#include <vector>

#include "gui/panel/model/results.hpp"

namespace clonewheel::gui {

struct PlaceToSetAside {
    std::string path;               ///< from the project's folder; that of a folder ends in a slash
    ByRole<std::size_t> classes{};  ///< that have a copy there
};

/// The folders above each file, the innermost first, and then the files. None is outside the project's
/// folder, or holds all the code.
[[nodiscard]] std::vector<PlaceToSetAside> places_to_set_aside(const Results& scan,
                                                               const std::vector<FileId>& files);

}  // namespace clonewheel::gui
