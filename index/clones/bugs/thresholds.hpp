// The numbers that bound the search for bugs stand together, because they trade recall against time. What
// each clue counts is in weights.hpp, and docs/accuracy.md says how both were measured.
#pragma once

#include <cstddef>
#include <cstdint>

namespace clonewheel::clones {

// Copies near their original (leftovers.hpp, pairing.hpp)

/// Each use of a name is paired with this many earlier uses between like tokens. An original is seldom
/// further.
inline constexpr std::size_t kOriginalsPerUse = 3;
/// Those are sought among this many earlier uses, which keeps the search linear.
inline constexpr std::size_t kUsesLookedBack = 24;
/// Around the name, this many tokens must match: as few as in `y = x ;`.
inline constexpr std::uint32_t kMinCore = 3;
/// They must also be half of the clause, unless they are this many.
inline constexpr std::uint32_t kCoreOfAnyClause = 8;
/// Among them, this many may differ as `<` does from `>`.
inline constexpr std::uint32_t kMaxReplacedTokens = 2;
/// A clause is compared this far to either side. Real copies with a slip have some 20 tokens in all.
inline constexpr std::uint32_t kMaxReach = 40;
/// A longer clause is a table of data, whose rows are alike without being copies.
inline constexpr std::uint32_t kMaxClause = 2000;
/// A copy grows by this many clauses to either side of the name.
inline constexpr std::uint32_t kMaxClausesEachWay = 8;
/// As many tokens as may stand before the lambda in `a.b.prototype.name = function () {}`.
inline constexpr std::uint32_t kMaxTokensBeforeLambda = 16;

// Whole copies (whole_copies.hpp)

/// Shorter functions have the same shape by chance.
inline constexpr std::uint32_t kMinWholeCopy = 40;
/// A longer function is a module, and the functions in it are compared in its place.
inline constexpr std::uint32_t kMaxWholeCopy = 3000;
/// Between looser copies, a name that differs is as likely meant as forgotten.
inline constexpr double kMinSimilarityForRename = 0.85;
/// A name that was kept in more places than this was kept on purpose.
inline constexpr std::size_t kMaxPlacesKept = 2;
/// For each place that kept the name, this many must have changed it, so that the change is clearly the rule.
inline constexpr std::uint32_t kChangedPerKept = 2;
/// Of a set of matching copies, this many are tried as the original, since the pairs grow with the square.
inline constexpr std::size_t kMaxOriginalsTried = 8;

// Clues (score.hpp, third_copies.hpp)

/// If a copy passes over a change in more places than this, besides, it means to.
inline constexpr std::uint32_t kMaxAlsoKept = 2;
/// Lengths and distances, in tokens, from which the weights of these names count.
inline constexpr std::uint32_t kTokensOfLine = 12;
inline constexpr std::uint32_t kLongCopy = 20;
inline constexpr std::uint32_t kVeryLongCopy = 50;
inline constexpr std::uint32_t kTokensApart = 50;
inline constexpr std::uint32_t kTokensFarApart = 300;
/// Fewer files are only a part of a project, so that none of them has a name says little.
inline constexpr std::size_t kMinFilesOfProject = 10;
/// Names further from a leftover than this say little about it.
inline constexpr std::uint32_t kMaxSurroundings = 400;
/// Siblings of a name are sought among this many names that the file first uses before it, and after it.
inline constexpr std::uint32_t kSiblingReach = 500;
/// A field or a global is declared among the first this many uses of its name.
inline constexpr std::size_t kUsesUpToDeclaration = 32;
/// Third copies are sought this far to each side, by this many tokens to each side of the name, until there
/// are this many.
inline constexpr std::uint32_t kThirdCopyReach = 3000;
inline constexpr std::uint32_t kThirdCopyContext = 5;
inline constexpr std::size_t kMaxThirdCopies = 12;

// Repeated code (expressions.hpp)

/// Longer operands are not compared, which keeps the search linear in deeply nested code.
inline constexpr std::uint32_t kMaxOperand = 100;
/// An operand, a condition or a key is compared with this many before it.
inline constexpr std::size_t kItemsLookedBack = 64;
/// Among this many operands, one that stands twice is unlikely to be a mere oversight in a list.
inline constexpr std::size_t kFewOperands = 4;
/// Variables that belong together are declared within this many tokens.
inline constexpr std::uint32_t kMaxTokensBetweenSiblings = 40;
/// An assignment is compared with this many before it. After more, the target is set anew on purpose.
inline constexpr std::size_t kAssignmentsLookedBack = 6;

}  // namespace clonewheel::clones
