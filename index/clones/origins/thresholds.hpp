// The numbers that decide which of today's code was there before, in tokens. The weaker a kind of match is as
// evidence, the longer it must be. None needs to be longer than `--min-tokens`.
#pragma once

#include <cstdint>

namespace clonewheel::clones {

/// With the same names, anywhere: seldom by chance, so it is paired before shorter ones are.
inline constexpr std::uint32_t kLeastSureTile = 24;
/// With the same names, in the same file: about one statement.
inline constexpr std::uint32_t kLeastTileInPlace = 12;
/// With the same names, in another file.
inline constexpr std::uint32_t kLeastMovedTile = 16;
/// With other names, in the same file. Shorter shapes recur in unrelated code.
inline constexpr std::uint32_t kLeastRenamedTile = 24;
/// With other names, in another file.
inline constexpr std::uint32_t kLeastMovedAndRenamedTile = 36;

/// How far a tile is continued past an edit: a few statements.
inline constexpr std::uint32_t kLongestEdit = 40;
/// What must match after the edit, with the same names or with others.
inline constexpr std::uint32_t kLeastContinuation = 4;
inline constexpr std::uint32_t kLeastRenamedContinuation = 10;

/// How many places with equal windows are compared to find the longest match. It bounds the work on
/// repetitive code.
inline constexpr std::uint32_t kMostPlacesCompared = 64;

}  // namespace clonewheel::clones
