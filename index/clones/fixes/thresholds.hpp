// The numbers that decide which edits are fixes, and which code is a copy that lacks one. Sizes are in
// tokens. They were set on fixes that real projects made late in a second copy, and on ordinary commits; see
// docs/accuracy.md.
#pragma once

#include <cstddef>
#include <cstdint>

namespace clonewheel::clones {

/// Two sequences are compared only if the product of their lengths is no more, since each pair takes a bit.
inline constexpr std::size_t kLargestDiff = std::size_t{1} << 30;

// What is a fix.

/// A change that removes and adds lines with more product code than this, about 45 lines, is taken for new
/// work.
inline constexpr std::size_t kLargestChange = 350;
/// The same, for an alarm to be likely.
inline constexpr std::size_t kLargestLikelyChange = 200;
/// What one fix may remove and add: a dozen statements.
inline constexpr std::size_t kLargestFix = 160;
/// Edits that are at most one statement apart belong together.
inline constexpr std::uint32_t kCloseEdits = 12;
/// In characters. A value such as `0` or `false` decides what code does, and a longer one is mostly a
/// message.
inline constexpr std::uint32_t kLongestPlainValue = 5;
/// A fix may bring one such value, as its error message. More are data that only its own copy needs, unless
/// they are in a new branch.
inline constexpr std::size_t kMostNewValues = 1;

// The points for each pair of tokens around an edit. Shapes recur by chance, and names seldom do.

inline constexpr int kSymbolPoints = 1;
/// For the first use of a name that is spelled alike in both. One that is not gets none.
inline constexpr int kSameNamePoints = 6;
/// For each further use of a name, with the same partner or with another.
inline constexpr int kRepeatedNamePoints = 3;
inline constexpr int kBrokenRenamingPoints = -6;
inline constexpr int kSameValuePoints = 3;
inline constexpr int kOtherValuePoints = -1;
/// A match stops growing once it has lost this many: more than two names out of place.
inline constexpr int kMostPointsLost = 12;
/// How far it grows each way. That is far more than is needed as evidence, but it shows the renaming.
inline constexpr std::uint32_t kLongestContext = 200;

// What is a copy.

/// The length of the windows by which places are looked up. Few matches that count are less than twice as
/// long.
inline constexpr std::uint32_t kSeedTokens = 8;
/// For all edits of a fix together: about three lines with the same names, or six with others.
inline constexpr int kLeastEvidence = 70;
/// A change of a few lines is nearly always a fix, and has few edits that could match by chance. Two lines
/// do.
inline constexpr std::size_t kLargestSmallChange = 60;
inline constexpr int kLeastEvidenceInSmallChange = 48;
inline constexpr int kLeastLikelyEvidence = 150;
/// One edit must have this much by itself. The others are then looked for only in that function, and need
/// less.
inline constexpr int kLeastEvidenceOfFirstEdit = 40;
inline constexpr int kLeastEvidenceOfFurtherEdit = 15;
/// By how much the distance between two edits may differ in the copy.
inline constexpr std::int64_t kFarthestShift = 400;
/// Code that is in more places than this is an idiom, and an edit of one is about that place.
inline constexpr std::size_t kMostCopies = 4;
/// But a place is a copy all the same if it has this many times the evidence of those.
inline constexpr int kEvidenceOverIdiom = 2;
/// How many places in one file are tried for a fix. Each row of a long table matches, and none is a copy.
inline constexpr std::size_t kMostTriesInFile = 50;

}  // namespace clonewheel::clones
