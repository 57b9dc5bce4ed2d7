// Reports say why each file was left out, and the manual lists the reasons. They are spelled once here, so
// that every reader of files words them alike.
#pragma once

#include <string>
#include <system_error>

namespace clonewheel::files::reasons {

inline constexpr const char* kBinary = "binary";
inline constexpr const char* kCheckpoint = "a backup that Jupyter made";
inline constexpr const char* kGenerated = "generated";
inline constexpr const char* kLinkLeadsOut = "a link that leads out of the served paths";
inline constexpr const char* kMinified = "minified";
inline constexpr const char* kMissingSubmodule = "a submodule whose commit is not checked out";
inline constexpr const char* kNotRegular = "not a regular file";
inline constexpr const char* kOnRequest = "read only if --language asks for its language, or for all";
inline constexpr const char* kOwnReport = "a report of Clonewheel";
inline constexpr const char* kUnknownLanguage = "in no language that is read";
inline constexpr const char* kXml = "XML, not source code";
inline constexpr const char* kTooLarge = "too large";

[[nodiscard]] inline std::string unreadable(int error_number) {
    return "unreadable: " + std::generic_category().message(error_number);
}

}  // namespace clonewheel::files::reasons
