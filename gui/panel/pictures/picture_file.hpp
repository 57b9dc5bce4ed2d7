// A picture is passed on in a slide or a ticket, where no window explains it. So the file has the legend too,
// and says which classes it is of.
#pragma once

#include <filesystem>

#include "gui/panel/pictures/picture.hpp"

namespace clonewheel::gui {

/// Writes PNG if the name ends in ".png", and else SVG. Throws IoError.
void save_picture(const Picture& picture, const Canvas& canvas, const std::filesystem::path& file, Job& job);

}  // namespace clonewheel::gui
