#include "index/clones/bugs/score.hpp"

#include <algorithm>
#include <array>

#include "index/clones/bugs/changes.hpp"
#include "index/clones/bugs/name_uses.hpp"
#include "index/clones/bugs/third_copies.hpp"
#include "index/clones/bugs/thresholds.hpp"
#include "index/clones/bugs/weights.hpp"
#include "index/clones/syntax/signature.hpp"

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

    [[nodiscard]] int of_likeness() const {
        const std::uint32_t original = leftover_.kept.left;
        const bool is_one_region = pairing_.original.code == &code_;
        const std::uint32_t apart = is_one_region ? distance(original, at_) : ~0U;
        const bool is_unchanged =
            is_one_region && !is_in(clause_, original) && code_.are_equal(clause_, code_.clause_at(original));
        return when(pairing_.matches > kLongCopy, kLong) + when(pairing_.matches > kVeryLongCopy, kVeryLong) +
               when(pairing_.edits > 0, kEdited) + when(apart > kTokensApart, kApart) +
               when(apart > kTokensFarApart, kFarApart) +
               when(is_one_region && original < at_, kBelowOriginal) + when(is_unchanged, kClauseUnchanged);
    }

    [[nodiscard]] int of_substitution() const {
        const std::size_t words = substitution_.old_words().size();
        return when(changes_axis(leftover_), kAxes) +
               when(words == pairing_.old_name(leftover_.change).words.size(), kWholeNameChanged) +
               when(words != substitution_.new_words().size(), kOtherNumberOfWords);
    }

    /// Whether the name may be kept for a reason that outweighs all clues.
    [[nodiscard]] bool is_excused(const Name* expected) const {
        // A variable that is declared anew may have any name. `int` to `long` is a choice made place by
        // place.
        const auto brings_in = [&](std::uint32_t use) {
            return is_declared(code_, use) || is_parameter(code_, use);
        };
        const TokenRange so_far{std::min(pairing_.copy.tokens.begin, at_), at_ + 1};
        if (std::ranges::any_of(code_.uses(&found_, so_far), brings_in)) return true;
        if (substitution_.old_words().size() == found_.words.size() && is_type(code_, at_)) return true;
        // In `db := store.New()`, the original's `store := store.New()` declared a name that hides another.
        return std::ranges::any_of(
            code_.uses(expected, near({clause_.begin, at_}, at_, kMaxReach)), [&](std::uint32_t use) {
                return is_declared(code_, use) && code_.is_any(use + 1, {"=", ":="}) && !found_.is_member();
            });
    }

    [[nodiscard]] int of_place(const Unit* function) const {
        const auto is_condition = [&](std::uint32_t token) {
            return code_.kind(code_.clause_at(token).begin) == SymbolKind::Control;
        };
        const auto is_label = [&](std::uint32_t token) {
            return code_.is(code_.clause_at(token).begin, "case");
        };
        const TokenRange title =
            function == nullptr
                ? TokenRange{}
                : signature_of(code_.stream(), *code_.search().corpus.vocabulary, function->tokens).name;
        return when(found_.is_member(), kMember) + when(code_.is(at_ + 1, "("), kCallee) +
               when(function != nullptr, kInFunction) + when(code_.is_test(at_), kInTest) +
               when(is_assigned(code_, change_) || code_.is_any(change_ + 1, {":", ":="}), kChangeIsTarget) +
               when(is_condition(at_) && changes_.made > changes_.before, kTestsOldUsesNew) +
               when(is_condition(change_) && changes_.before > 0, kTestsNewUsesOld) +
               when(is_label(at_) || is_label(change_), kCaseLabel) +
               when(!title.empty() && code_.is_name(title.begin) &&
                        substitution_.has_new(code_.name(title.begin)),
                    kFunctionNamedForNew);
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
        return when(new_in_original > 0, kOriginalHasNew) +
               when(old_in_copy > 1 + changes_.same_name_kept + changes_.other_names_kept, kCopyHasOld) +
               when(breaks_renaming(leftover_), kNoOneToOneRenaming) +
               when(has_expected(near(clause_, at_, 2 * kTokensOfLine)), kExpectedInClause) +
               when(has_expected(pairing_.copy.surroundings), kExpectedInCopy) +
               when(function != nullptr && has_expected({function->tokens.begin, at_}), kExpectedEarlier);
    }

    [[nodiscard]] int of_file(const Name* expected) const {
        const std::size_t found_uses = code_.uses(&found_).size();
        const std::size_t expected_uses = code_.uses(expected).size();
        const auto same_places =
            std::ranges::count_if(code_.uses(&found_, near(code_.range(), at_, kThirdCopyReach)),
                                  [&](std::uint32_t use) { return has_same_neighbours(use); });
        return when(expected == nullptr, kExpectedNotInFile) + when(found_uses > expected_uses, kUsesAbove) +
               when(found_uses > expected_uses && found_uses <= expected_uses + 3, kUsesOutOfBalance) +
               when(found_uses > 4 * expected_uses + 2, kFarMoreCommon) + when(same_places > 2, kIdiom) +
               when(same_places > 4, kCommonIdiom);
    }

    /// Whether the name is a variable of the original's function, which the copy's does not have otherwise.
    [[nodiscard]] bool is_out_of_scope(const Name* expected) const {
        if (changes_.of_same_name < kChangedPerKept * (1 + changes_.same_name_kept)) return false;
        const RegionCode& original = *pairing_.original.code;
        const TokenRange own = outermost_function(code_, at_);
        const TokenRange other = outermost_function(original, leftover_.kept.left);
        return !own.empty() && code_.uses(&found_, own).size() == 1 + changes_.same_name_kept &&
               binds(original, &pairing_.old_name(leftover_.kept), other) && binds(code_, expected, own) &&
               original.uses(original.find(expected->text), other).empty();
    }

    /// Whether the substitution leads from another name of the file to one that the file has.
    [[nodiscard]] bool has_other_siblings() const {
        return std::ranges::any_of(code_.names(), [&](const Name& name) {
            return &name != &found_ && substitution_.has_old(name) &&
                   code_.find(substitution_.apply(name)) != nullptr;
        });
    }

private:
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
    if (points < kPromising && changes.of_same_name < kChangedPerKept) return std::nullopt;

    const RegionCode& code = *leftover.pairing.copy.code;
    const std::uint32_t at = leftover.kept.right;
    std::string text = leftover.substitution.apply(code.name(at));
    const Name* expected = code.find(text);
    if (expected == &code.name(at) || scorer.is_excused(expected)) return std::nullopt;
    const Unit* function = code.units().function_around({at, at + 1});
    points += scorer.of_substitution() + scorer.of_place(function) +
              scorer.of_surroundings(expected, function) + scorer.of_file(expected) +
              when(scorer.is_out_of_scope(expected), kOutOfScope);
    if (points + kOtherSiblings + kThirdAgrees < kPossible) return std::nullopt;

    const ThirdCopies third = third_copies(leftover, text, pairer);
    points += when(scorer.has_other_siblings(), kOtherSiblings) + when(third.agrees, kThirdAgrees) +
              when(third.keeps, kThirdKeeps) + when(third.differs, kThirdDiffers) +
              when(third.is_crossed, kCrossed);
    if (points < kPossible) return std::nullopt;
    return Score{points, std::move(text)};
}

}  // namespace clonewheel::clones
