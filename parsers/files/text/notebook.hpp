// A notebook is JSON, in which code is escaped and stands among outputs. It is decoded like an encoding: its
// *text* is the code of its cells, which is what is parsed, quoted and compared. Each line of code keeps the
// number that it has in the file, where Jupyter gives it a line of its own, so that tools can point at it.
#pragma once

#include <string>
#include <string_view>

#include "parsers/languages/language.hpp"

namespace clonewheel::files {

/// Each code cell under its heading, with magics turned into comments. `json` is decoded. Throws CorruptData
/// with the reason why the notebook cannot be read.
[[nodiscard]] std::string text_of_notebook(std::string_view json, const parsers::Language& format);

}  // namespace clonewheel::files
