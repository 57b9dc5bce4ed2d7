// Finding files and checking settings need only a language's names and extensions, not its grammar. This list
// has those, from the data files in this folder, which are compiled into the program, and from the user's.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "corpus/evidence.hpp"
#include "parsers/languages/description.hpp"

namespace clonewheel::parsers {

/// Each lasts as long as the program, and never changes.
struct Language {
    explicit Language(Description data);

    /// Whether its files hold code in other languages.
    [[nodiscard]] bool is_host() const;

    Description description;
    std::string name;                            ///< as in `--language`: "cpp"
    std::string title;                           ///< for people: "C++"
    std::string group;                           ///< see Region::group
    std::vector<std::string> extensions;         ///< lower case, without the dot
    std::vector<std::string> interpreters;       ///< in a shebang line, without a version number
    std::vector<std::string> aliases;            ///< further labels; see language_labelled()
    std::vector<std::string> needs_line_starts;  ///< if any, a file needs a line that starts with one
    Evidence evidence;                           ///< the same for all languages of a group
    bool is_read_on_request;                     ///< only if `--language` names it
    bool is_notebook;
};

/// All languages, sorted by name.
[[nodiscard]] std::vector<std::reference_wrapper<const Language>> languages();

/// Adds a user's language, whose extensions and interpreters then win over those of the others. Its name must
/// be new. Thread-safe, as all here is.
void add_language(Language language);

/// Each returns null if there is none. Letter case does not matter in names and extensions.
[[nodiscard]] const Language* language_named(std::string_view name);
[[nodiscard]] const Language* language_of_extension(std::string_view extension);
[[nodiscard]] const Language* language_of_shebang(std::string_view first_line);
/// By what a file calls the code within it: a name, an extension, an interpreter, an alias or a media type.
[[nodiscard]] const Language* language_labelled(std::string_view label);

}  // namespace clonewheel::parsers
