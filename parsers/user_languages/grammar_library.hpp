// tree-sitter's own tool, editors and package managers all build a grammar as a shared library, each under a
// name of its own. Any of those will do, so that users can take the one that they have.
#pragma once

#include <filesystem>
#include <string_view>

struct TSLanguage;

namespace clonewheel::parsers {

/// The grammar from its library in `folder`, which stays loaded; null if there is no such library but a
/// built-in grammar of that name. Throws UsageError otherwise.
[[nodiscard]] const TSLanguage* load_grammar(const std::filesystem::path& folder, std::string_view name);

}  // namespace clonewheel::parsers
