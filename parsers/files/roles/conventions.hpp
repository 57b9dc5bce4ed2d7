// Each ecosystem has its own names for the files and folders of tests, generated and vendored code. The lists
// are data in parsers/languages, so that a new convention needs no code; these functions look them up.
#pragma once

#include <string_view>

#include "corpus/role.hpp"
#include "parsers/languages/language.hpp"

namespace clonewheel::files::conventions {

/// Whether a folder of this name holds code of the role.
[[nodiscard]] bool is_folder_of(Role role, std::string_view name);
/// The same for a file of the language.
[[nodiscard]] bool is_file_of(Role role, std::string_view name, const parsers::Language& language);

/// Whether the folders below `path` are named after packages or subjects, so that a name gives no role.
[[nodiscard]] bool is_source_folder(std::string_view path);
/// Whether the folders in one of this name are the project's own packages.
[[nodiscard]] bool is_package_folder(std::string_view name);
/// Whether a path leads through a folder whose code is never changed again, as database migrations are not.
[[nodiscard]] bool is_frozen(std::string_view path);
[[nodiscard]] bool has_banners(const parsers::Language& language);
[[nodiscard]] bool is_licence_file(std::string_view name);
[[nodiscard]] bool is_project_file(std::string_view name);
/// Whether an extension, in lower case, is that of source code in a language that is not read.
[[nodiscard]] bool is_unread_extension(std::string_view extension);

}  // namespace clonewheel::files::conventions
