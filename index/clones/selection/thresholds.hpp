// The numbers that decide which candidates are reported, and in what order, stand together so that their
// weights can be compared. They were chosen by reading the first pages of reports on real projects;
// docs/accuracy.md has the method.
#pragma once

#include <cstddef>

namespace clonewheel::clones {

// Selection (select.hpp)

/// A candidate is dropped if selected classes already report its occurrences as copies of each other, but for
/// this share of them. A reader would take it for the same finding.
inline constexpr double kMaxUnreportedShare = 0.2;
/// The same for a near miss, whose edges are less sure.
inline constexpr double kMaxUnreportedShareOfNearMiss = 0.25;

// Ranking (ranking.hpp). A class's importance is multiplied by a factor for each reason why it may be of less
// use. These are the least that each factor can be.

/// For thin wrappers: their heads stay when the bodies are merged.
inline constexpr double kLeastForSize = 0.02;
/// Copies with no name or value in common need many parameters, and may be alike by chance.
inline constexpr double kWithNoSpellingInCommon = 0.25;
/// Nobody will change a copy in generated code or in a migration, so one copy elsewhere is little
/// reason to act.
inline constexpr double kWithOneMaintainedCopy = 0.25;
/// A first page should show ten different things, so a class ranks lower if its code is in a class above it,
/// or if it is about the same files or names as one.
inline constexpr double kIfShownAlready = 0.3;
inline constexpr double kForSameSubject = 0.3;
/// A run of declarations has no logic to share.
inline constexpr double kForDeclarations = 0.4;
/// Straight code only does things; code that branches decides them, and its copies drift apart.
inline constexpr double kWithoutBranches = 0.6;
/// Copies in one file are often deliberate twins, which a reader sees together and keeps in step.
inline constexpr double kWithinOneFile = 0.7;
/// A fragment that has only one end of a block cannot be moved as it is.
inline constexpr double kForRaggedEdges = 0.75;

// What those factors are worked out from.

/// About what is left of the body of each function once the copies are merged: a call.
inline constexpr double kTokensOfCall = 20;
/// With this many branches and loops, code is clearly logic.
inline constexpr double kEnoughBranches = 3;
/// Two classes may be variants of one piece of code if they have the first of these shares of their names and
/// values in common. From the second share on, they surely are.
inline constexpr double kMinSharedByVariants = 0.3;
inline constexpr double kSurelyVariants = 0.7;
/// A sample of this many copies shows how many spellings a class's copies share.
inline constexpr std::size_t kCopiesCompared = 4;
/// So many of the first classes of each role are compared with each other. Few readers get further.
inline constexpr std::size_t kClassesCompared = 100;

}  // namespace clonewheel::clones
