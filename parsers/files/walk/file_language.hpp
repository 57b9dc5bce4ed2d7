// An extension mostly tells a file's language, but not always: scripts have none, MATLAB has Objective-C's,
// and our own HTML report is no source code. The walk, the gates and the hosts must all decide this alike.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>

#include "parsers/files/options.hpp"
#include "parsers/languages/language.hpp"

namespace clonewheel::files {

/// By the extension alone; or null.
[[nodiscard]] const parsers::Language* language_by_name(std::string_view path, const Options& options);

/// Gives up to so many bytes from the start of a file.
using HeadReader = std::function<std::string(std::size_t)>;

/// By the extension, and by the start of the file where that leaves doubt; or null. Only a file that
/// `may_be_script` is searched for a shebang line.
[[nodiscard]] const parsers::Language* language_of(std::string_view path, const HeadReader& head,
                                                   bool may_be_script, const Options& options);
/// The same for a file that is at hand. Without `bytes`, the extension decides.
[[nodiscard]] const parsers::Language* language_of(std::string_view path, std::string_view bytes,
                                                   const Options& options);

/// Whether the start of a file is that of a report which this program wrote as HTML or Markdown.
[[nodiscard]] bool is_own_report(const parsers::Language& language, const HeadReader& head);

/// Whether `--language` lets in files of a language.
[[nodiscard]] bool is_wanted(std::string_view language, const Options& options);

}  // namespace clonewheel::files
