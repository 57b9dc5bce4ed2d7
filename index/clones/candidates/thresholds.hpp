// The numbers that decide which repeats become candidates, and where those start and end, stand together so
// that they can be tuned together. They were chosen by reading reports on real projects; docs/accuracy.md
// says how to measure a change.
#pragma once

#include <cstddef>
#include <cstdint>

#include "index/clones/types/options.hpp"

namespace clonewheel::clones {

// Substance (substance.hpp)

/// Tokens that go on with a pattern of this length, which the fragment has shown before, add no substance. It
/// is about one short statement.
inline constexpr int kPatternTokens = 8;
/// The substance that a fragment needs to be reported for its shape alone. Ordinary code repeats a few of its
/// own patterns, so this is four fifths of `--min-tokens`.
[[nodiscard]] constexpr std::uint32_t min_substance(const Options& options) {
    return options.min_tokens - options.min_tokens / 5;
}

// Edges (trim.hpp, blocks.hpp, items.hpp)

/// While the copies disagree on where a unit starts or ends, one more unit is given up. A copy that still
/// disagrees after this many was not parsed well, and the first copy decides.
inline constexpr int kMaxUnitsGivenUp = 6;
/// The end of a neighbouring block often matches by chance, as `return true; }` does. It is cut off if it is
/// no more than this many tokens, and this share of the fragment.
inline constexpr std::uint32_t kMaxStubOfBlock = 20;
inline constexpr double kMaxShareOfStub = 0.12;
/// So few tokens before a bracket closes, or after one opens, are the end or the start of other code.
inline constexpr std::uint32_t kMaxStubOfBracket = 10;
/// Equal copies differ only outside their range, so this many of them show whether a place is an edge in all.
inline constexpr std::size_t kCopiesCheckedAtEdge = 8;
/// The brackets of a string that a fragment starts or ends in are looked for within so many tokens. Few
/// interpolations are longer.
inline constexpr std::uint32_t kStringReach = 64;

// Equal text (equal_text.hpp)

/// Whole statements read better than parts of one, and are preferred if they keep this much of the text.
inline constexpr double kMinShareInUnits = 0.85;
/// This share of `--min-tokens` must not repeat earlier text of the fragment, since rows of zeros are equal
/// by chance.
inline constexpr double kMinVariety = 0.5;

// Runs of declarations (declarations.hpp)

/// Fewer statements than this are no run.
inline constexpr std::uint32_t kMinDeclarationsInRun = 3;
/// Statements that are longer on average compute something, so their shape is evidence of copying.
inline constexpr std::uint32_t kMaxMeanStatementTokens = 30;
/// A run may have a few calls among its declarations.
inline constexpr double kMinShareOfDeclarations = 0.75;
/// If this share of the statements set a name that is used within the next tokens, they are steps
/// of a computation.
inline constexpr double kMinShareOfSteps = 1.0 / 3;
inline constexpr std::uint32_t kReachOfStep = 100;
/// Runs that were copied keep about this share of their names and values; unrelated ones share
/// only common types.
inline constexpr double kMinSharedSpellings = 0.5;
/// Unrelated forms or tables of one project share about half, as they use the same components and classes. So
/// where the evidence must be spellings, more is needed.
inline constexpr double kMinSharedInMarkup = 0.7;
/// There, a copy that was renamed throughout still counts if it keeps nearly all of a few values.
inline constexpr std::size_t kMinValuesKept = 3;
inline constexpr double kMinShareOfValuesKept = 0.9;
/// Two forms of like rows share all their classes and helpers, and differ only in their fields. So markup
/// with less substance than this, and than this share of its tokens, must share nearly everything.
inline constexpr std::uint32_t kMaxSubstanceOfRows = 100;
inline constexpr double kMaxShareOfSubstanceInRows = 0.75;
inline constexpr double kMinSharedInRows = 0.85;
/// A run is compared with this many of the sets before it, so that thousands of unrelated runs
/// take linear time.
inline constexpr std::size_t kMaxSetsTried = 32;

// `--all` (all_repeats.hpp)

/// The occurrences may have this many tokens in all, and some more for each token that is searched. Real
/// projects stay below that; a larger report would take minutes to write.
inline constexpr double kMaxTokensOfAllRepeats = 1e8;
inline constexpr double kMoreTokensForEachSearched = 1000;

}  // namespace clonewheel::clones
