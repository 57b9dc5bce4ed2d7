#include <utility>

#include "index/clones/bugs/name_uses.hpp"
#include "index/clones/bugs/repetitions.hpp"
#include "index/clones/bugs/thresholds.hpp"

namespace clonewheel::clones {
namespace {

/// Whether two names differ in one word and share others, as `minX` and `minY` do.
bool are_siblings(const Name& one, const Name& other) {
    if (one.words.size() < 2 || one.words.size() != other.words.size() || other.is_member()) return false;
    std::size_t differences = 0;
    for (std::size_t at = 0; at < one.words.size(); ++at)
        differences += one.words[at].hash != other.words[at].hash ? 1 : 0;
    return differences == 1;
}

bool is_brought_in(const RegionCode& code, std::uint32_t at) {
    return !is_type(code, at) && !code.is_any(at - 1, {":", "[", "<"}) &&
           (is_declared(code, at) || is_parameter(code, at));
}

/// Whether two uses of a variable in one clause have the same part in it, as in `a << 8 | a` or `[a, b, a]`.
bool are_like_uses(const RegionCode& code, std::uint32_t first, std::uint32_t second) {
    const auto ends_item = [&](std::uint32_t at) {
        return code.is(at + 1, ",") || code.kind(at + 1) == SymbolKind::Closing;
    };
    if (code.clause_index(first) != code.clause_index(second) || code.is(first - 1, "<") ||
        code[first - 1] != code[second - 1])
        return false;
    if (code.kind(first + 1) == SymbolKind::Accessor)
        return code.holds(second + 2) && code.are_equal({first, first + 3}, {second, second + 3});
    return ends_item(first) && ends_item(second);
}

void add_in_place_of(const RegionCode& code, std::uint32_t unused, TokenRange function,
                     std::vector<Repetition>& found) {
    for (auto [at, end] = near(function, unused, kMaxTokensBetweenSiblings); at < end; ++at) {
        if (!code.is_name(at) || !are_siblings(code.name(unused), code.name(at))) continue;
        const std::span<const std::uint32_t> uses = code.uses(&code.name(at), function);
        if (uses.size() != 3 || uses[0] != at || uses[1] < unused || !is_brought_in(code, at) ||
            !are_like_uses(code, uses[1], uses[2]))
            continue;
        // Variables are mostly used in the order of their declarations.
        const auto [right, wrong] = at < unused ? std::pair(uses[1], uses[2]) : std::pair(uses[2], uses[1]);
        found.push_back({{right, right + 1}, {wrong, wrong + 1}, Confidence::Possible, &code.name(unused)});
        return;
    }
}

}  // namespace

void add_repeated_variables(const Expressions& expressions, std::vector<Repetition>& found) {
    const RegionCode& code = expressions.code();
    for (auto [at, end] = code.range(); at < end; ++at) {
        if (!code[at].is_name()) continue;
        const Name& name = code.name(at);
        // A leading underscore says that a variable is unused on purpose.
        if (name.words.size() < 2 || name.is_member() || name.text.starts_with('_') || code.is(at + 1, "("))
            continue;
        const Unit* function = code.function_at(at);
        if (function != nullptr && code.uses(&name, function->tokens).size() == 1 && is_brought_in(code, at))
            add_in_place_of(code, at, function->tokens, found);
    }
}

}  // namespace clonewheel::clones
