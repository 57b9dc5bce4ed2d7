// No single clue tells a forgotten rename from a name that was kept on purpose, so each adds or takes points.
// Ten points make a slip about e times as probable. Unless it says otherwise, a weight was fitted by logistic
// regression on real fixes, as docs/accuracy.md describes.
//
// The comments speak of a copy that changes `x` to `y`, and has `min_x` where `min_y` is expected.
#pragma once

namespace clonewheel::clones::weights {

// What the copy changes and keeps

inline constexpr int kChangedThrice = 8;    ///< `x` became `y` in three places or more
inline constexpr int kSameNameChanged = 6;  ///< `min_x` itself became `min_y`
inline constexpr int kSameNameChangedTwice = 7;
inline constexpr int kChangedBefore = 11;  ///< people rename from the top, and stop too early
inline constexpr int kChangeIsFar = -7;    ///< no change is within a line or so
inline constexpr int kNothingElseChanged = 12;
inline constexpr int kMuchElseChanged = -9;
inline constexpr int kNoOneToOneRenaming = -4;  ///< other names too are changed only here and there
inline constexpr int kSameNameKept = -6;
inline constexpr int kOtherNameKept = -12;    ///< the copy keeps `max_x` too
inline constexpr int kChangedOtherwise = -5;  ///< somewhere, `x` became something else

// How alike the two are

inline constexpr int kLong = 10;
inline constexpr int kVeryLong = 10;
inline constexpr int kEdited = -6;
inline constexpr int kClauseEdited = -8;  ///< the clause of the name differs in more than names and values
inline constexpr int kApart = -9;
inline constexpr int kFarApart = -5;
inline constexpr int kBelowOriginal = 14;
inline constexpr int kClauseUnchanged = 6;  ///< a whole line that was passed over
/// Not fitted: the line just below its original makes one change everywhere else, and no other. That can
/// make a bug possible, but never likely.
inline constexpr int kNextLine = 9;

// The substitution

inline constexpr int kAxes = 20;  ///< it is one such as `x` to `y`, or `width` to `height`
inline constexpr int kWholeNameChanged =
    -7;  ///< the names share no word, and may have nothing to do with each other
inline constexpr int kOtherNumberOfWords = -8;
inline constexpr int kOtherSiblings = 5;  ///< it leads from further names of the file to others

// Where the names stand

inline constexpr int kMember = 7;
inline constexpr int kCallee = -5;
inline constexpr int kInFunction = 6;
inline constexpr int kInTest = -23;             ///< tests mix names to see what happens
inline constexpr int kChangeIsTarget = 8;       ///< `y = min_x`
inline constexpr int kTestsOldUsesNew = 15;     ///< `if (min_x) use(min_y)`
inline constexpr int kTestsNewUsesOld = 8;      ///< `if (min_y) use(min_x)`
inline constexpr int kCaseLabel = -7;           ///< cases often share their code
inline constexpr int kFunctionNamedForNew = 8;  ///< the copy is in `get_y`

// The names around

inline constexpr int kOriginalHasNew = -10;  ///< code that uses both `x` and `y` means to
inline constexpr int kCopyHasOld = -10;      ///< outside the part that was copied
inline constexpr int kExpectedInClause = -9;
inline constexpr int kExpectedBeside = -17;  ///< a like clause just above or below has `min_y` in that place
inline constexpr int kExpectedOfOtherOwners = -2;  ///< it is `box.min_x`, and the file has no `box.min_y`
inline constexpr int kExpectedInCopy = -9;
inline constexpr int kExpectedEarlier = 8;  ///< the function has `min_y` at hand
inline constexpr int kExpectedNotInFile = -16;
/// Not fitted, since the fixes were studied one file at a time. Such a name may still be a library's.
inline constexpr int kExpectedNotInProject = -15;
inline constexpr int kUsesOutOfBalance = 9;  ///< the file has `min_x` just a few times more than `min_y`
inline constexpr int kUsesAbove = 8;
inline constexpr int kFarMoreCommon = -20;  ///< the file has `min_x` far more often than `min_y`
inline constexpr int kIdiom = -5;           ///< `min_x` stands between the same tokens in other places
inline constexpr int kCommonIdiom = -15;

// Third copies

inline constexpr int kThirdAgrees = 14;    ///< one has `z` and `min_z`
inline constexpr int kThirdKeeps = -4;     ///< one has `z` and `min_x`
inline constexpr int kThirdDiffers = -10;  ///< one has `z` and an unrelated name
inline constexpr int kCrossed = -12;       ///< one has `x` and `min_y`, as code does that rotates or swaps

// The points that a bug needs. They were set by the number of alarms that a reader will put up with.

inline constexpr int kPossible = 68;
inline constexpr int kLikely = 82;
/// `repeated` has no points of its own. These put its bugs among the others.
inline constexpr int kPossibleRepetition = (kPossible + kLikely) / 2;
inline constexpr int kLikelyRepetition = kLikely + 10;
/// With fewer points from the pairing alone, the other clues are not looked for.
inline constexpr int kPromising = 15;

}  // namespace clonewheel::clones::weights
