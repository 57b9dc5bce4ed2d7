// The numbers that decide which code resembles a snippet. They are lower than a scan's, since one question
// has far fewer chances of a match by accident than all pairs of a project have.
#pragma once

#include <cstddef>
#include <cstdint>

namespace clonewheel::engine::lookup {

// Shared code (shared_code.hpp)

/// Code is compared with the snippet only if they share a run of this many tokens: about one statement.
inline constexpr std::uint32_t kShortestRun = 8;
/// A run that a snippet repeats more often than this is a row of a table, and its further places add nothing.
inline constexpr std::size_t kMostPlacesOfRun = 8;
/// The most tokens between two runs of a chain, on either side. That leaves room for a few other statements.
inline constexpr std::uint32_t kLongestGap = 60;
/// A run looks for the one before it among this many, which keeps chaining linear.
inline constexpr std::size_t kRunsLookedBack = 64;
/// Only the chains with the best scores are aligned. Nobody reads more matches than this.
inline constexpr std::size_t kMostChains = 1000;

// Matches (lookup.hpp)

/// A part of the snippet is worth telling of if it has this many tokens, or this share of a short snippet.
inline constexpr std::uint32_t kShortestPart = 40;
inline constexpr double kShareOfShortSnippet = 0.8;
/// Any two pieces of code are about this similar.
inline constexpr double kSimilarityByChance = 0.5;
/// A match needs no common names if it is better than chance by as much as a renamed copy of this length.
inline constexpr double kConvincingTokens = 30;
/// A snippet has many parts, and each may match by accident, so a part needs as much as a scan's class does.
inline constexpr double kConvincingTokensOfPart = 50;
/// Any other match needs this share of the words in its names in common with the snippet.
inline constexpr double kLeastSharedWords = 0.5;
/// A piece starts and ends where it matches, which makes even unrelated code look similar.
inline constexpr double kLeastSimilarityOfPiece = 0.85;
/// A similar function is of more use than a piece of it that is more similar, so the piece counts for less.
inline constexpr double kWeightOfPiece = 0.8;
/// Shared words order the matches that are about equally similar.
inline constexpr double kWeightOfWords = 0.2;

// Namesakes (namesakes.hpp)

/// A name that more functions have, such as `run` or `toString`, says nothing of what they do.
inline constexpr std::size_t kMostNamesakes = 3;

}  // namespace clonewheel::engine::lookup
