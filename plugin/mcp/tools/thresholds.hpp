// Every line of an answer takes room in a model's context, so answers are cut to these sizes. A page then
// stays near a thousand of a model's tokens.
#pragma once

#include <cstddef>

namespace clonewheel::mcp {

inline constexpr std::size_t kMatchesOnPage = 5;
inline constexpr std::size_t kFindingsOnPage = 10;
inline constexpr std::size_t kLinesOnPage = 120;
/// The most that an agent may ask for at once. Clients cut off far longer answers.
inline constexpr std::size_t kLargestPage = 200;

/// Enough to see whether the copies are near each other; show_clone lists the rest.
inline constexpr std::size_t kCopiesOfListedClass = 4;
/// Enough of the best match to decide whether to reuse it, without opening its file.
inline constexpr std::size_t kQuotedLines = 25;
inline constexpr std::size_t kSkippedFilesNamed = 2;

/// In characters.
inline constexpr std::size_t kLongestLine = 300;
inline constexpr std::size_t kRenamingWidth = 100;
inline constexpr std::size_t kLongestHint = 50;

}  // namespace clonewheel::mcp
