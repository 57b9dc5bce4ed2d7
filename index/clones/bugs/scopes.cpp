#include "index/clones/bugs/scopes.hpp"

#include <algorithm>
#include <tuple>

#include "index/clones/bugs/name_uses.hpp"
#include "index/clones/bugs/thresholds.hpp"

namespace clonewheel::clones {
namespace {

constexpr std::string_view kBasicTypes =
    "void bool boolean char byte short int long float double string number unsigned u8 u16 u32 u64 i32 i64 "
    "usize";

/// The outermost function around a token; the token alone if there is none.
TokenRange outermost_function(const RegionCode& code, std::uint32_t at) {
    TokenRange function{at, at + 1};
    for (const Unit* unit = code.units().around(at); unit != nullptr; unit = code.units().parent(*unit)) {
        if (unit->is_function) function = unit->tokens;
    }
    return function;
}

/// Whether a name is in scope at a token, for all that can be seen outside the `copy`.
bool is_known_outside(const RegionCode& code, std::uint32_t at, TokenRange copy) {
    const Name* name = &code.name(at);
    if (code.uses(name, joined(outermost_function(code, at), copy)).size() > code.uses(name, copy).size())
        return true;
    const std::span<const std::uint32_t> uses = code.uses(name);
    return std::ranges::any_of(
        uses.first(std::min(uses.size(), kUsesUpToDeclaration)),
        [&](std::uint32_t use) { return !is_in(copy, use) && code.function_at(use) == nullptr; });
}

}  // namespace

bool is_excused(const Leftover& leftover, const Name* expected) {
    const RegionCode& code = *leftover.pairing.copy.code;
    const std::uint32_t at = leftover.kept.right;
    const Name& found = code.name(at);
    const auto brings_in = [&](std::uint32_t use) {
        return is_declared(code, use) || is_parameter(code, use);
    };
    if (std::ranges::any_of(code.uses(&found, {std::min(leftover.pairing.copy.tokens.begin, at), at + 1}),
                            brings_in))
        return true;
    // Further on, the original declares another variable of this name, and only that one was renamed.
    const RegionCode& original = *leftover.pairing.original.code;
    if (at < leftover.change.right && original[leftover.change.left] == original[leftover.kept.left] &&
        is_declared(original, leftover.change.left))
        return true;
    const Unit* function = code.function_at(at);
    if (function != nullptr && name_of_function(code, *function) == at) return true;
    // `int` to `long` is a choice made place by place, and a wrong type seldom compiles.
    const bool is_whole_name = leftover.substitution.old_words().size() == found.words.size();
    if (is_among(found.text, kBasicTypes) || (is_whole_name && is_type(code, at))) return true;
    // In `container_of(p, struct inode, node)`, the last is a member.
    if (code.is(at - 3, "struct") && code.is(at - 1, ",") && code.is(at + 1, ")") && !code.is(at - 4, "(") &&
        leftover.pairing.old_name(leftover.change).text == found.text)
        return true;
    // In `db := store.New()`, the original's `store := store.New()` declared a name that hides another.
    const auto is_defined = [&](std::uint32_t use) {
        return code.is_any(use + 1, {"=", ":="}) && (is_declared(code, use) || code.is(at + 1, "("));
    };
    const std::uint32_t first = near(code.clause_at(at), at, kMaxReach).begin;
    TokenRange before{at, at};  // in the head of a loop, only up to the last semicolon
    while (before.begin > first && !code.is(before.begin - 1, ";")) --before.begin;
    return !found.is_member() && std::ranges::any_of(code.uses(expected, before), is_defined);
}

std::optional<Confidence> judge_variable(const Leftover& leftover, const Changes& changes,
                                         const Name* expected) {
    const auto& [original, copy] = std::tie(leftover.pairing.original, leftover.pairing.copy);
    const RegionCode& code = *copy.code;
    const std::uint32_t at = leftover.kept.right;
    const bool is_left_behind =
        !code.is(at + 1, "(") && !is_type(code, at) &&
        code.uses(&code.name(at), copy.surroundings).size() == 1 + changes.same_name_kept &&
        binds(*original.code, &leftover.pairing.old_name(leftover.kept), original.surroundings) &&
        expected != nullptr && (is_assigned(code, at) || binds(code, expected, copy.surroundings)) &&
        original.code->uses(original.code->find(expected->text), original.surroundings).empty();
    if (!is_left_behind) return std::nullopt;
    return is_known_outside(code, at, copy.surroundings) ? Confidence::Possible : Confidence::Likely;
}

}  // namespace clonewheel::clones
