// No program can carry every grammar, so users may add languages of their own without building this one. A
// compiled grammar is code, so only the user may ask for that, and never a file of the scanned project.
#pragma once

#include <filesystem>

namespace clonewheel::parsers {

/// Adds the language of each `.lang` file in the folder, for as long as the program runs. Loading a folder
/// again does nothing. Throws UsageError that names the file and the cause, and IoError.
void load_languages(const std::filesystem::path& folder);

/// The same for each folder in `CLONEWHEEL_LANGUAGES_FROM`, a list with colons.
void load_languages_from_environment();

}  // namespace clonewheel::parsers
