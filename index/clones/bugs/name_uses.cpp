#include "index/clones/bugs/name_uses.hpp"

#include <algorithm>

#include "index/clones/syntax/signature.hpp"

namespace clonewheel::clones {
namespace {

/// Bounds the work on a long list of names.
constexpr std::uint32_t kMaxLambdaParameters = 8;

/// Whether the token after `at` goes on with the same statement, where no semicolon would end that.
bool runs_on(const RegionCode& code, std::uint32_t at) {
    return !code.units().starts_unit(at + 1) && !code.units().ends_unit(at + 1);
}

/// Whether a type ends with the token before `at`, as in `T x`, `F<T> x`, `T[] x` or `T *x`.
bool follows_type(const RegionCode& code, std::uint32_t at) {
    if (!code.holds(at - 1) || !runs_on(code, at - 1)) return false;
    if (code.is_name(at - 1) || (code.is(at - 1, "]") && code.is(at - 2, "["))) return true;
    return code.is_any(at + 1, {"=", ";"}) && code.is_any(at - 1, {"*", "&", ">"}) && code.is_name(at - 2) &&
           (code.is(at + 1, "=") || code.units().starts_unit(at - 2));
}

}  // namespace

bool is_declared(const RegionCode& code, std::uint32_t at) {
    std::uint32_t end = at + 1;  // of the list of parameters that it may be in
    while (end < at + 2 * kMaxLambdaParameters && code.is(end, ",") && code.is_name(end + 1)) end += 2;
    const bool is_arrow = code.is(end + (code.is(end, ")") ? 1 : 0), "=>") ||
                          (code.is(end, ")") && code.is(end + 1, "->") &&
                           !(code.is_name(end + 2) && code.name(end + 2).is_member())) ||
                          (code.is(end, "->") && code.is(at - 1, "{"));
    return is_arrow ||
           (code.is(at - 1, "|") && code.is(end, "|") && code.is_any(at - 2, {"(", "{", "do", ","})) ||
           code.is(end, ":=") ||
           code.is_any(at - 1, {"let", "const", "var", "val", "local", "mut", "for", "lambda", "as"}) ||
           (code.is(at - 1, "(") && code.is_any(at - 2, {"function", "catch", "for"}) &&
            !code.is(at + 1, "=")) ||
           (code.is_any(at + 1, {"=", ":", ";", "in"}) && follows_type(code, at));
}

bool is_parameter(const RegionCode& code, std::uint32_t at) {
    const Unit* unit = code.units().around(at);
    if (unit != nullptr && !unit->is_function) unit = code.units().parent(*unit);
    if (unit == nullptr || !unit->is_function || code.is_any(at + 1, {"(", ".", "::", "*", "<"}) ||
        code.is(at - 1, ":"))
        return false;
    const Signature head = signature_of(code.stream(), *code.search().corpus.vocabulary, unit->tokens);
    return at >= head.name.end && at < head.tokens.end;
}

bool is_assigned(const RegionCode& code, std::uint32_t at) {
    return code.is_any(at + 1, {"=", "+=", "-=", "*=", "/=", "|=", "&=", "++", "--"}) ||
           code.is_any(at - 1, {"++", "--"});
}

bool is_type(const RegionCode& code, std::uint32_t at) {
    return (code.is_name(at + 1) && runs_on(code, at)) || code.is_any(at - 1, {"struct", "throws"}) ||
           (code.is(at + 1, "*") &&
            (code.is(at - 1, "const") || code.is(at + 2, ")") || code.units().starts_unit(at))) ||
           (code.is(at + 1, "[") && code.is(at + 2, "]")) || (code.is(at - 1, "<") && code.is(at + 1, ">"));
}

std::uint32_t name_of_function(const RegionCode& code, const Unit& function) {
    const TokenRange name =
        signature_of(code.stream(), *code.search().corpus.vocabulary, function.tokens).name;
    return name.empty() ? code.range().end : name.begin;
}

bool binds(const RegionCode& code, const Name* name, TokenRange within) {
    if (name == nullptr || name->is_member()) return false;
    // Both `Expr e` and Go's `e Expr` have two names, and only the letter case tells the type.
    const bool is_capitalized = name->text.find_first_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ") == 0;
    return std::ranges::any_of(code.uses(name, within), [&](std::uint32_t at) {
        return is_assigned(code, at) ||
               (!is_capitalized && (is_declared(code, at) || is_parameter(code, at)));
    });
}

}  // namespace clonewheel::clones
