// `git apply` compares a patch with a file's bytes, but a fix is made in the decoded text, and reports hold
// only UTF-8. So a patch takes its old lines from the bytes, and leaves out context that a report would
// spoil.
#pragma once

#include <string>
#include <string_view>

#include "plugin/engine/workspace/indexed_text.hpp"

namespace clonewheel::engine {

/// A patch in git's format that turns a file from `before`, which is its `bytes` decoded, into `after`.
/// `path` starts at the top of the repository. Empty if the lines that it needs are not UTF-8 with LF or
/// CRLF.
[[nodiscard]] std::string patch_of(std::string_view path, std::string_view bytes, const IndexedText& before,
                                   const IndexedText& after);

}  // namespace clonewheel::engine
