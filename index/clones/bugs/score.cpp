#include "index/clones/bugs/score.hpp"

#include <algorithm>
#include <array>

#include "index/clones/bugs/changes.hpp"
#include "index/clones/bugs/name_uses.hpp"
#include "index/clones/bugs/scopes.hpp"
#include "index/clones/bugs/third_copies.hpp"
#include "index/clones/bugs/thresholds.hpp"
#include "index/clones/bugs/weights.hpp"

namespace clonewheel::clones {
namespace {

using namespace weights;

constexpr int when(bool holds, int points) {
    return holds ? points : 0;
}

/// Words that stand for the axes of one space. Code for one axis is nearly always a copy of that for another.
bool changes_axis(const Leftover& leftover) {
    constexpr std::array<std::string_view, 10> kAxesOfSpaces{"x y z",
                                                             "dx dy dz",
                                                             "u v",
                                                             "w h",
                                                             "width height depth",
                                                             "horizontal vertical",
                                                             "row rows col cols column columns",
                                                             "lat lon lng latitude longitude",
                                                             "r g b",
                                                             "red green blue alpha"};
    const Substitution& substitution = leftover.substitution;
    if (substitution.old_words().size() != 1 || substitution.new_words().size() != 1) return false;
    const Name before(leftover.pairing.old_name(leftover.change).text, substitution.old_words());
    const Name after(leftover.pairing.new_name(leftover.change).text, substitution.new_words());
    return std::ranges::any_of(kAxesOfSpaces, [&](std::string_view axes) {
        return has_any_word(before, axes) && has_any_word(after, axes);
    });
}

class Scorer {
public:
    Scorer(const Leftover& leftover, const Changes& changes)
        : leftover_(leftover),
          pairing_(leftover.pairing),
          substitution_(leftover.substitution),
          changes_(changes),
          code_(*pairing_.copy.code),
          at_(leftover.kept.right),
          change_(leftover.change.right),
          clause_(code_.clause_at(at_)),
          found_(code_.name(at_)) {}

    [[nodiscard]] int of_changes() const {
        return when(changes_.made >= 3, kChangedThrice) + when(changes_.of_same_name >= 1, kSameNameChanged) +
               when(changes_.of_same_name >= 2, kSameNameChangedTwice) +
               when(changes_.before > 0, kChangedBefore) +
               when(distance(change_, at_) > kTokensOfLine, kChangeIsFar) +
               when(changes_.unrelated == 0 && pairing_.edits == 0, kNothingElseChanged) +
               when(changes_.unrelated > 2 * changes_.made + 2, kMuchElseChanged) +
               when(changes_.same_name_kept > 0, kSameNameKept) +
               when(changes_.other_names_kept > 0, kOtherNameKept) +
               when(changes_.made_otherwise > 0, kChangedOtherwise);
    }

    [[nodiscard]] bool is_next_line() const {
        return pairing_.original.code == &code_ && pairing_.edits == 0 && changes_.made >= 2 &&
               changes_.unrelated + changes_.same_name_kept + changes_.other_names_kept == 0 &&
               code_.clause_index(leftover_.kept.left) + 1 == code_.clause_index(at_);
    }

    [[nodiscard]] int of_likeness() const {
        const std::uint32_t original = leftover_.kept.left;
        const bool is_one_region = pairing_.original.code == &code_;
        const std::uint32_t apart = is_one_region ? distance(original, at_) : ~0U;
        const bool is_unchanged =
            is_one_region && !is_in(clause_, original) && code_.are_equal(clause_, code_.clause_at(original));
        return when(is_next_line(), kNextLine) + when(pairing_.matches > kLongCopy, kLong) +
               when(pairing_.matches > kVeryLongCopy, kVeryLong) + when(pairing_.edits > 0, kEdited) +
               when(is_one_region && !is_in(clause_, original) &&
                        !code_.have_same_shape(clause_, code_.clause_at(original)),
                    kClauseEdited) +
               when(apart > kTokensApart, kApart) + when(apart > kTokensFarApart, kFarApart) +
               when(is_one_region && original < at_, kBelowOriginal) + when(is_unchanged, kClauseUnchanged);
    }

    [[nodiscard]] int of_substitution() const {
        const std::size_t words = substitution_.old_words().size();
        return when(changes_axis(leftover_), kAxes) +
               when(words == pairing_.old_name(leftover_.change).words.size(), kWholeNameChanged) +
               when(words != substitution_.new_words().size(), kOtherNumberOfWords);
    }

    [[nodiscard]] int of_place(const Unit* function) const {
        const auto is_condition = [&](std::uint32_t token) {
            return code_.kind(code_.clause_at(token).begin) == SymbolKind::Control;
        };
        const auto is_label = [&](std::uint32_t token) {
            return code_.is(code_.clause_at(token).begin, "case");
        };
        return when(found_.is_member(), kMember) + when(code_.is(at_ + 1, "("), kCallee) +
               when(function != nullptr, kInFunction) + when(code_.is_test(at_), kInTest) +
               when(is_assigned(code_, change_) || code_.is_any(change_ + 1, {":", ":="}), kChangeIsTarget) +
               when(is_condition(at_) && changes_.made > changes_.before, kTestsOldUsesNew) +
               when(is_condition(change_) && changes_.before > 0, kTestsNewUsesOld) +
               when(is_label(at_) || is_label(change_), kCaseLabel);
    }

    [[nodiscard]] int of_surroundings(const Name* expected, const Unit* function) const {
        const auto count = [](const Pairing::Side& side, std::uint32_t around, const auto& is_counted) {
            std::uint32_t names = 0;
            for (auto [at, end] = near(side.surroundings, around, kMaxSurroundings); at < end; ++at)
                names += side.code->is_name(at) && is_counted(side.code->name(at)) ? 1 : 0;
            return names;
        };
        const std::uint32_t new_in_original =
            count(pairing_.original, leftover_.kept.left,
                  [&](const Name& name) { return substitution_.has_new(name); });
        const std::uint32_t old_in_copy =
            count(pairing_.copy, at_, [&](const Name& name) { return substitution_.has_old(name); });
        const auto has_expected = [&](TokenRange within) { return !code_.uses(expected, within).empty(); };
        const std::uint32_t title = function == nullptr ? ~0U : name_of_function(code_, *function);
        return when(code_.is_name(title) && substitution_.has_new(code_.name(title)), kFunctionNamedForNew) +
               when(new_in_original > 0, kOriginalHasNew) +
               when(old_in_copy > 1 + changes_.same_name_kept + changes_.other_names_kept, kCopyHasOld) +
               when(breaks_renaming(leftover_), kNoOneToOneRenaming) +
               when(has_expected(near(clause_, at_, 2 * kTokensOfLine)), kExpectedInClause) +
               when(stands_beside(expected), kExpectedBeside) +
               when(has_expected(pairing_.copy.surroundings), kExpectedInCopy) +
               when(function != nullptr && has_expected({function->tokens.begin, at_}), kExpectedEarlier);
    }

    [[nodiscard]] int of_file(const Name* expected) const {
        const std::size_t found_uses = code_.uses(&found_).size();
        const std::size_t expected_uses = code_.uses(expected).size();
        const auto same_places =
            std::ranges::count_if(code_.uses(&found_, near(code_.range(), at_, kThirdCopyReach)),
                                  [&](std::uint32_t use) { return has_same_neighbours(use); });
        return when(expected == nullptr, kExpectedNotInFile) +
               when(has_other_owners(expected), kExpectedOfOtherOwners) +
               when(found_uses > expected_uses, kUsesAbove) +
               when(found_uses > expected_uses && found_uses <= expected_uses + 3, kUsesOutOfBalance) +
               when(found_uses > 4 * expected_uses + 2, kFarMoreCommon) + when(same_places > 2, kIdiom) +
               when(same_places > 4, kCommonIdiom);
    }

    /// Whether the substitution leads from another name of the file to one that the file has.
    [[nodiscard]] bool has_other_siblings() const {
        const std::span<const Name> names = code_.names();
        const TokenRange tried =
            near({0, static_cast<std::uint32_t>(names.size())}, code_.name_index(at_), kSiblingReach);
        return std::ranges::any_of(names.subspan(tried.begin, tried.size()), [&](const Name& name) {
            return &name != &found_ && substitution_.has_old(name) &&
                   code_.find(substitution_.apply(name)) != nullptr;
        });
    }

private:
    [[nodiscard]] bool stands_beside(const Name* expected) const {
        const std::uint32_t index = code_.clause_index(at_);
        return std::ranges::any_of(std::array{index - 1, index + 1}, [&](std::uint32_t other) {
            return other < code_.clause_count() && code_.have_same_shape(code_.clause(other), clause_) &&
                   &code_.name(code_.clause(other).begin + at_ - clause_.begin) == expected;
        });
    }

    [[nodiscard]] bool has_other_owners(const Name* expected) const {
        return code_.kind(at_ - 1) == SymbolKind::Accessor && code_.is_name(at_ - 2) &&
               std::ranges::none_of(code_.uses(expected, near(code_.range(), at_, kThirdCopyReach)),
                                    [&](std::uint32_t use) {
                                        return code_.holds(use - 2) && code_[use - 2] == code_[at_ - 2];
                                    });
    }

    [[nodiscard]] bool has_same_neighbours(std::uint32_t use) const {
        for (auto [at, end] = near(clause_, at_, 2); at < end; ++at) {
            const std::uint32_t other = at - at_ + use;
            if (!code_.holds(other) || (code_[other] != code_[at] && !code_[other].is_literal()))
                return false;
        }
        return true;
    }

    const Leftover& leftover_;
    const Pairing& pairing_;
    const Substitution& substitution_;
    const Changes& changes_;
    const RegionCode& code_;
    std::uint32_t at_;
    std::uint32_t change_;
    TokenRange clause_;
    const Name& found_;
};

}  // namespace

std::optional<Score> score_of(const Leftover& leftover, Pairer& pairer) {
    const Changes changes = changes_of(leftover);
    const std::uint32_t also_kept = changes.same_name_kept + changes.other_names_kept;
    if (also_kept > std::min(changes.made, kMaxAlsoKept)) return std::nullopt;
    const Scorer scorer(leftover, changes);
    int points = scorer.of_changes() + scorer.of_likeness();
    if (points < kPromising && !leftover.pairing.is_whole) return std::nullopt;

    const RegionCode& code = *leftover.pairing.copy.code;
    const std::uint32_t at = leftover.kept.right;
    std::string text = leftover.substitution.apply(code.name(at));
    const Name* expected = code.find(text);
    if (expected == &code.name(at)) return std::nullopt;
    // In a whole function that was renamed, a variable that is left behind needs no other clue.
    const std::optional<Confidence> least =
        leftover.pairing.is_whole ? judge_variable(leftover, changes, expected) : std::nullopt;
    const Unit* function = code.function_at(at);
    points += scorer.of_substitution() + scorer.of_place(function) + scorer.of_file(expected);
    if (!least &&
        points + kFunctionNamedForNew + kExpectedEarlier + kOtherSiblings + kThirdAgrees < kPossible)
        return std::nullopt;
    points += scorer.of_surroundings(expected, function);
    if ((!least && points + kOtherSiblings + kThirdAgrees < kPossible) || is_excused(leftover, expected))
        return std::nullopt;

    const ThirdCopies third = third_copies(leftover, text, pairer);
    points += when(scorer.has_other_siblings(), kOtherSiblings) + when(third.agrees, kThirdAgrees) +
              when(third.keeps, kThirdKeeps) + when(third.differs, kThirdDiffers) +
              when(third.is_crossed, kCrossed);
    if (scorer.is_next_line() && points - kNextLine < kLikely) points = std::min(points, kLikely - 1);
    if (least) points = std::max(points, least == Confidence::Likely ? kLikely : kPossible);
    if (points < kPossible) return std::nullopt;
    return Score{points, std::move(text)};
}

}  // namespace clonewheel::clones
