// The built-in data files are held to their form by tests, so their reader trusts them. A user's file has
// only this check, which also allows for the spacing that people type.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace clonewheel::parsers {

/// `text` with only its `key = words` lines, and one space between words. Throws UsageError with the file and
/// the line, for a line of another form, an unknown key, or a wrong number of words.
[[nodiscard]] std::string normalized_data_file(const std::filesystem::path& file, std::string_view text);

}  // namespace clonewheel::parsers
