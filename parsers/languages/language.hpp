// Finding files and checking settings need only a language's names and extensions, not its grammar. This list
// has those, from the data files in this folder, which are compiled into the program.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace clonewheel::parsers {

struct Language {
    std::string name;                       ///< as in `--language`: "cpp"
    std::string title;                      ///< for people: "C++"
    std::string group;                      ///< see Document::group
    std::vector<std::string> extensions;    ///< lower case, without the dot
    std::vector<std::string> interpreters;  ///< in a shebang line, without a version number
};

/// All languages, sorted by name.
[[nodiscard]] std::span<const Language> languages();

/// Each returns null if there is none. Letter case does not matter in names and extensions.
[[nodiscard]] const Language* language_named(std::string_view name);
[[nodiscard]] const Language* language_of_extension(std::string_view extension);
[[nodiscard]] const Language* language_of_shebang(std::string_view first_line);

}  // namespace clonewheel::parsers
