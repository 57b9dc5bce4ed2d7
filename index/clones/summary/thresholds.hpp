// These numbers decide which files form a family. Without such limits, boilerplate would join a whole project
// into one family.
#pragma once

#include <cstddef>

namespace clonewheel::clones {

/// A class in more files than this is boilerplate. It suggests a link only between files that
/// follow each other.
inline constexpr std::size_t kMaxFilesOfRareClass = 8;
/// The share of two files that they must have in common. Boilerplate proves less, so it takes more of that.
inline constexpr double kMinShareOfFiles = 0.2;
inline constexpr double kMinShareOfBoilerplate = 0.6;
/// How strong a link must be beside the strongest of either file, so that one weak link joins
/// no two families.
inline constexpr double kMinStrengthOfLink = 0.6;

}  // namespace clonewheel::clones
