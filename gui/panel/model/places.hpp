// An editor knows only a file's path and positions in its text, while the engine needs a folder to scan and
// tokens to search for. These functions translate, and need no editor to be tested.
#pragma once

#include <string>

#include "corpus/layout.hpp"

namespace clonewheel::gui {

/// The nearest folder above an absolute `file` with a `.clonewheel.toml`, a repository or a Kate project;
/// empty if there is none. The home folder and the root never count: they are too large to scan unasked.
[[nodiscard]] std::string project_root(const std::string& file);

/// The tokens that have a character in an extent.
[[nodiscard]] TokenRange tokens_within(const Layout& layout, Extent extent);

}  // namespace clonewheel::gui
