#include <algorithm>
#include <optional>

#include "index/clones/bugs/repetitions.hpp"
#include "index/clones/bugs/thresholds.hpp"

namespace clonewheel::clones {
namespace {

struct Assignment {
    TokenRange statement;
    TokenRange target;
    TokenRange value;
};

/// The assignment that a clause is, if it is a whole statement.
std::optional<Assignment> read_assignment(const Expressions& expressions, TokenRange clause) {
    const RegionCode& code = expressions.code();
    // `let` may declare a name again, and a pointer may lead to a device.
    const bool starts_with_variable =
        code.is_name(clause.begin) || code.kind(clause.begin + 1) == SymbolKind::Accessor;
    if (!starts_with_variable || code.is_name(clause.begin + 1) ||
        (code.is_name(clause.begin) && code.name(clause.begin).words.empty()) ||
        !code.units().is_unit(clause))
        return std::nullopt;
    const TokenRange target = expressions.expression_from(clause.begin);
    if (target.empty() || target.end + 1 >= clause.end || !code.is(target.end, "=")) return std::nullopt;
    const TokenRange value = expressions.expression_from(target.end + 1);
    if (value.empty() || value.end + (code.is(value.end, ";") ? 1 : 0) != clause.end) return std::nullopt;
    return Assignment{clause, target, value};
}

/// Whether the assignments after the first of a `run` may read its target, or change what that refers to.
bool may_use_target(const Expressions& expressions, std::span<const Assignment> run) {
    const RegionCode& code = expressions.code();
    const TokenRange target = run.front().target;
    TokenRange variable{target.begin, target.begin};  // without an index
    while (variable.end < target.end && !code.is(variable.end, "[")) ++variable.end;
    const auto has_variable = [&](TokenRange range) {
        return !std::ranges::search(code.stream().slice(range), code.stream().slice(variable)).empty();
    };
    const auto passes_owner = [&](TokenRange range) {
        for (auto [at, end] = range; at < end; ++at) {
            if (code[at] == code[target.begin] && code.kind(at + 1) != SymbolKind::Accessor) return true;
        }
        return false;
    };
    return std::ranges::any_of(run.subspan(1), [&](const Assignment& next) {
        if (expressions.may_have_effect(next.target) || expressions.may_have_effect(next.value) ||
            has_variable(next.value) || passes_owner(next.value))
            return true;
        const std::uint32_t assigned = next.target.end - 1;
        return &next != &run.back() &&
               (has_variable(next.target) ||
                (code.is_name(assigned) && !code.uses(&code.name(assigned), target).empty()));
    });
}

/// As in `this.width = width; this.width = height;`.
bool is_named_after_target(const RegionCode& code, const Assignment& first, const Assignment& second) {
    return code.is_name(first.value.begin) && code.is_name(second.value.begin) &&
           code.is_name(first.target.end - 1) &&
           code.name(first.target.end - 1).as_written() == code.name(first.value.begin).as_written();
}

/// How sure it is that the second of two assignments to one target is a copy that was meant for another.
std::optional<Confidence> judge(const Expressions& expressions, const Assignment& first,
                                const Assignment& second) {
    const RegionCode& code = expressions.code();
    const bool is_equal = code.are_equal(first.value, second.value);
    const bool is_adjacent = first.statement.end == second.statement.begin;
    // A default that is overwritten, or a flag that is set and cleared, has one token for its value.
    const std::uint32_t start = std::min({first.value.size(), second.value.size(), kMinCore});
    const bool is_copy = is_equal ||
                         (start == kMinCore && expressions.has_name(first.value) &&
                          code.have_same_shape({first.value.begin, first.value.begin + start},
                                               {second.value.begin, second.value.begin + start})) ||
                         (is_adjacent && first.value.size() == 1 && second.value.size() == 1 &&
                          ((code.word_bits(first.value) & code.word_bits(second.value)) != 0 ||
                           is_named_after_target(code, first, second)));
    // A variable is often given the result of one call after another, for their effects.
    if (!is_copy || (second.target.size() == 1 && code.is(second.value.end - 1, ")"))) return std::nullopt;
    return is_adjacent && second.target.size() > 1 ? Confidence::Likely : Confidence::Possible;
}

void add_last_of_run(const Expressions& expressions, std::span<const Assignment> run,
                     std::vector<Repetition>& found) {
    const RegionCode& code = expressions.code();
    const Assignment& second = run.back();
    if (code.kind(second.target.begin + 1) == SymbolKind::Accessor &&
        code.are_equal(second.target, second.value))
        found.push_back({second.target, second.value, Confidence::Possible});
    for (std::size_t length = 2; length <= std::min(run.size(), kAssignmentsLookedBack + 1); ++length) {
        const Assignment& first = run.last(length).front();
        if (!code.are_equal(first.target, second.target)) continue;
        if (may_use_target(expressions, run.last(length)) || expressions.may_have_effect(first.value)) return;
        if (const auto confidence = judge(expressions, first, second))
            found.push_back({first.target, second.target, *confidence});
        return;
    }
}

void add_in_assignments(const Expressions& expressions, std::vector<Repetition>& found) {
    const RegionCode& code = expressions.code();
    const auto parent = [&](const Assignment& of) {
        return code.units().parent(*code.units().around(of.statement.begin));
    };
    std::vector<Assignment> run;
    for (std::uint32_t index = 0; index < code.clause_count(); ++index) {
        const std::optional<Assignment> next = read_assignment(expressions, code.clause(index));
        if (!next || (!run.empty() && parent(run.back()) != parent(*next))) run.clear();
        // Tests assign twice to try a setter.
        if (!next || code.is_test(next->statement.begin)) continue;
        run.push_back(*next);
        add_last_of_run(expressions, run, found);
    }
}

/// The key of an item that starts at `begin`, as in `a: 1`, `"a": 1`, `"a" => 1` or `.a = 1`; else empty.
TokenRange key_from(const RegionCode& code, std::uint32_t begin) {
    const std::uint32_t key = begin + (code.is(begin, ".") ? 1 : 0);
    const bool is_member = code.is_name(key) && code.name(key).is_member();
    const bool is_key = (is_member && code.is_any(key + 1, {":", "="})) ||
                        (code.is_literal(key) && code.is_any(key + 1, {":", "=>"}));
    return is_key ? TokenRange{key, key + 1} : TokenRange{};
}

/// Keys are sought in the brackets that open `at`, but not in those within them.
void add_repeated_keys(const Expressions& expressions, std::uint32_t at, std::vector<Repetition>& found) {
    const RegionCode& code = expressions.code();
    // In square brackets, a colon makes a slice, or a list whose keys may repeat.
    if (code.is(at, "[") && !code.is(at + 2, "=>")) return;
    std::vector<TokenRange> keys;
    for (TokenRange key = key_from(code, at + 1); !key.empty(); key = key_from(code, at + 1)) {
        if (const TokenRange* first = expressions.find_equal(keys, key)) {
            const bool is_harmless = code.are_equal(expressions.expression_from(first->end + 1),
                                                    expressions.expression_from(key.end + 1));
            found.push_back({*first, key, is_harmless ? Confidence::Possible : Confidence::Likely});
        }
        keys.push_back(key);
        for (at = key.end + 1;
             code.holds(at) && code.kind(at) != SymbolKind::Separator && code.nesting(at) >= 0;) {
            at = expressions.past_brackets(at, kMaxOperand);
            if (at == 0) return;
        }
        if (!code.is(at, ",")) return;
    }
}

}  // namespace

void add_repeated_targets(const Expressions& expressions, std::vector<Repetition>& found) {
    add_in_assignments(expressions, found);
    const RegionCode& code = expressions.code();
    for (auto [at, end] = code.range(); at < end; ++at) {
        if (code.kind(at) == SymbolKind::Opening && code.is_any(at, {"{", "["}))
            add_repeated_keys(expressions, at, found);
    }
}

}  // namespace clonewheel::clones
