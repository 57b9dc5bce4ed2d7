#include <optional>

#include "index/clones/bugs/repetitions.hpp"
#include "index/clones/bugs/thresholds.hpp"

namespace clonewheel::clones {
namespace {

/// Functions whose result is plain if both arguments are the same.
constexpr std::string_view kWordsOfComparisons =
    "min max fmin fmax equal equals compare cmp strcmp strncmp strcasecmp memcmp";

/// Tests compare a value with itself to try the comparison.
bool may_be_meant(const Expressions& expressions, TokenRange operand) {
    return !expressions.has_name(operand) || expressions.may_have_effect(operand) ||
           expressions.code().is_test(operand.begin);
}

/// Whether the clause has the operator `at` between different operands too, as in `a.w == b.w && a.h == a.h`.
bool compares_others_too(const Expressions& expressions, std::uint32_t at) {
    const RegionCode& code = expressions.code();
    for (auto [other, end] = near(code.clause_at(at), at, kMaxReach); other < end; ++other) {
        if (code[other] != code[at]) continue;
        const std::vector<TokenRange> sides = expressions.operands(other);
        if (sides.size() == 2 && sides[0].size() > 1 && code.have_same_shape(sides[0], sides[1]) &&
            !code.are_equal(sides[0], sides[1]))
            return true;
    }
    return false;
}

/// How sure it is that an operator should not have the same `operand` on both sides.
std::optional<Confidence> judge_sides(const Expressions& expressions, std::uint32_t at, TokenRange operand) {
    const RegionCode& code = expressions.code();
    // `x - x` and `x != x` make or detect a NaN, and `<T: Read> Read` is no comparison.
    const bool is_compound = code.kind(operand.begin + 1) == SymbolKind::Accessor ||
                             (code.is_name(operand.begin) && code.is_any(operand.begin + 1, {"[", "("}));
    if (operand.size() == 1 || !is_compound || may_be_meant(expressions, operand)) return std::nullopt;
    if (!code.is_any(at, {"==", "===", "!=", "!==", "~="}) || compares_others_too(expressions, at))
        return Confidence::Likely;
    return code.is_any(at, {"==", "==="}) ? std::optional(Confidence::Possible) : std::nullopt;
}

void add_at_operator(const Expressions& expressions, std::uint32_t at, std::vector<Repetition>& found) {
    const RegionCode& code = expressions.code();
    // In SQL, `||` joins strings.
    if (code.is_any(at, {"+", "*"}) || (code.is(at, "||") && code.stream().region_at(at).group == "sql"))
        return;
    const std::vector<TokenRange> operands = expressions.operands(at);
    const bool is_logical = expressions.precedence(at) <= Precedence::And;
    if (!is_logical && !code.is_any(at, {"|", "&"})) {
        if (operands.size() != 2 || !code.are_equal(operands[0], operands[1])) return;
        if (const auto confidence = judge_sides(expressions, at, operands[1]))
            found.push_back({operands[0], operands[1], *confidence});
        return;
    }
    for (std::size_t index = 1; index < operands.size(); ++index) {
        const TokenRange second = operands[index];
        const TokenRange* first = expressions.find_equal(std::span(operands).first(index), second);
        // What stands between may have changed the answer, as in `done || step() || done`.
        if (first == nullptr || !expressions.has_name(second) ||
            expressions.may_have_effect({first->begin, second.end}))
            continue;
        // `|` also joins patterns and encloses parameters, so only constants count.
        if (!is_logical && !(code.is_name(second.end - 1) && code.name(second.end - 1).is_all_capitals()))
            continue;
        // In a long list of alternatives or flags, one that stands twice is mostly just too many.
        const bool is_sure =
            is_logical && (first->end + 1 == second.begin || operands.size() <= kFewOperands);
        found.push_back({*first, second, is_sure ? Confidence::Likely : Confidence::Possible});
    }
}

void add_at_call(const Expressions& expressions, std::uint32_t callee, std::vector<Repetition>& found) {
    const RegionCode& code = expressions.code();
    TokenRange first = expressions.expression_from(callee + 2);
    TokenRange second = first;
    if (first.empty()) return;
    if (code.is(first.end, ",")) {
        second = expressions.expression_from(first.end + 1);
    } else {
        first = {callee - 1 - second.size(), callee - 1};
        if (!code.is(second.end, ")") || code.kind(callee - 1) != SymbolKind::Accessor ||
            !code.holds(first.begin) || code.kind(first.begin - 1) == SymbolKind::Accessor)
            return;
    }
    if (!code.are_equal(first, second) || may_be_meant(expressions, second)) return;
    // In `vec2.min(low, low, point)`, the first argument takes the result.
    if (code.is(second.end, ",") && has_any_word(code.name(callee), "min max")) return;
    // A call whose result is not used only checks its arguments.
    if (code.is(second.end + 1, ";") &&
        expressions.expression_from(code.clause_at(callee).begin).end == second.end + 1)
        return;
    // A prototype may give only the types of its parameters.
    const bool is_declaration = code.is_name(callee - 1) || code.is_any(callee - 1, {"*", "func"});
    const Name& name = code.name(callee);
    if (!is_declaration && name.words.size() <= 2 && has_any_word(name, kWordsOfComparisons))
        found.push_back({first, second, Confidence::Likely});
}

}  // namespace

void add_repeated_operands(const Expressions& expressions, std::vector<Repetition>& found) {
    const RegionCode& code = expressions.code();
    for (auto [at, end] = code.range(); at < end; ++at) {
        const Precedence level = expressions.precedence(at);
        if (level != Precedence::Boundary && level != Precedence::Operand)
            add_at_operator(expressions, at, found);
        if (code[at].is_name() && code.kind(at + 1) == SymbolKind::Opening && code.is(at + 1, "("))
            add_at_call(expressions, at, found);
    }
}

}  // namespace clonewheel::clones
