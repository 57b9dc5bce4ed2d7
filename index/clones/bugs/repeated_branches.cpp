#include <optional>

#include "index/clones/bugs/repetitions.hpp"

namespace clonewheel::clones {
namespace {

/// One `if`, `else if` or `else`.
struct Branch {
    TokenRange condition;  ///< empty for the last `else`
    TokenRange body;       ///< the statements, without brackets
    std::uint32_t end = 0;
};

/// Reads the branch whose condition starts at `begin`: that runs up to the first statement.
std::optional<Branch> read_branch(const RegionCode& code, std::uint32_t begin) {
    if (!code.holds(begin)) return std::nullopt;
    const std::uint32_t first = code.units().starts_unit(begin) ? begin : code.clause_at(begin).end;
    Branch branch{{begin, first}, {first, first}};
    int depth = 0;
    for (std::uint32_t at = begin; at < first; ++at) depth += code.nesting(at);
    if (depth != (first > begin && code.is_any(first - 1, {"{", "<block>"}) ? 1 : 0)) return std::nullopt;
    while (!branch.condition.empty() && code.is_any(branch.condition.end - 1, {"{", "<block>", ":", "then"}))
        --branch.condition.end;
    for (std::uint32_t at = begin; at < first; ++at) {
        if (code.is_any(at, {"}", "else"})) return std::nullopt;  // an empty branch
    }
    const Unit* statement = code.units().around(begin - 1);
    while (code.holds(branch.body.end) && code.units().starts_unit(branch.body.end) && statement != nullptr &&
           branch.body.end < statement->tokens.end)
        branch.body.end = code.units().starting_in({branch.body.end, branch.body.end + 1}).front().tokens.end;
    branch.end = branch.body.end + static_cast<std::uint32_t>(depth);
    if (branch.body.empty()) return std::nullopt;
    return branch;
}

/// The branches of the `if` that stands `at`, as far as they are plain to see.
std::vector<Branch> read_chain(const RegionCode& code, std::uint32_t at) {
    std::vector<Branch> chain;
    const Unit* statement = code.units().around(at);
    for (auto branch = read_branch(code, at + 1); branch;) {
        chain.push_back(*branch);
        at = branch->end;
        if (statement == nullptr || at >= statement->tokens.end ||
            !code.is_any(at, {"else", "elif", "elsif", "elseif"}))
            break;
        branch = read_branch(code, at + (code.is(at, "else") && code.is(at + 1, "if") ? 2 : 1));
    }
    return chain;
}

void add_in_chain(const Expressions& expressions, const std::vector<Branch>& chain,
                  std::vector<Repetition>& found) {
    const RegionCode& code = expressions.code();
    if (chain.size() == 2 && chain[1].condition.empty() && code.are_equal(chain[0].body, chain[1].body))
        found.push_back({chain[0].body, chain[1].body, Confidence::Possible});
    std::vector<TokenRange> conditions;
    for (const Branch& branch : chain) {
        const TokenRange* first = expressions.find_equal(conditions, branch.condition);
        if (first != nullptr && expressions.has_name(branch.condition)) {
            const bool is_sure = !expressions.may_have_effect(branch.condition);
            found.push_back({*first, branch.condition, is_sure ? Confidence::Likely : Confidence::Possible});
        }
        conditions.push_back(branch.condition);
    }
}

}  // namespace

void add_repeated_branches(const Expressions& expressions, std::vector<Repetition>& found) {
    const RegionCode& code = expressions.code();
    for (auto [at, end] = code.range(); at < end; ++at) {
        if (expressions.precedence(at) != Precedence::Boundary) continue;
        if (code.is(at, "if") && !code.is_any(at - 1, {"else", "#"})) {
            add_in_chain(expressions, read_chain(code, at), found);
        } else if (code.is(at, "?")) {
            const TokenRange first = expressions.expression_from(at + 1);
            // TypeScript's conditional types rule out several cases with `never`.
            if (first.empty() || !code.is(first.end, ":") ||
                (code.is_name(first.begin) && code.name(first.begin).text == "never"))
                continue;
            const TokenRange second = expressions.expression_from(first.end + 1);
            if (code.are_equal(first, second) && !code.is(second.end, "?"))
                found.push_back(
                    {first, second, expressions.has_name(first) ? Confidence::Likely : Confidence::Possible});
        }
    }
}

}  // namespace clonewheel::clones
