#include "index/clones/bugs/expressions.hpp"

#include <algorithm>

#include "index/clones/bugs/thresholds.hpp"

namespace clonewheel::clones {
namespace {

Precedence precedence_of(std::string_view spelling) {
    if (is_among(
            spelling,
            ", ; ? : = := += -= *= /= |= &= ^= <<= >>= ||= &&= => { } <block> </block> <line-end> "
            "<separator> "
            "if elif elsif elseif else unless while until for when case then do guard where return yield "
            "assert throw move"))
        return Precedence::Boundary;
    if (is_among(spelling, "|| or ??")) return Precedence::Or;
    if (is_among(spelling, "&& and")) return Precedence::And;
    if (is_among(spelling, "== != === !== ~= < > <= >= | & ^")) return Precedence::Relation;
    if (is_among(spelling, "+ -")) return Precedence::Sum;
    return is_among(spelling, "* / %") ? Precedence::Product : Precedence::Operand;
}

/// Functions that only tell something have such a word in their names.
constexpr std::string_view kWordsOfQueries =
    "get is has can contains includes equal equals eq cmp strcmp strncmp strcasecmp memcmp compare starts "
    "ends "
    "startswith endswith exists empty null none nan isnan finite valid size length len strlen count abs fabs "
    "min "
    "max isinstance hasattr width height x y z type name value id lower upper";
/// Even so, those with one of these move on.
constexpr std::string_view kWordsOfActions =
    "next read pop take poll consume skip parse random rand new create alloc add put set write byte char bit "
    "int token";

}  // namespace

Precedences::Precedences(const Vocabulary& vocabulary) {
    for (std::uint32_t id = 0; id < vocabulary.size(); ++id)
        by_shape_.push_back(precedence_of(vocabulary.spelling(SymbolId{id})));
    by_shape_[static_cast<std::size_t>(SymbolId::Separator)] = Precedence::Boundary;
}

TokenRange Expressions::operand(std::uint32_t from, int direction, Precedence limit) const {
    if (!code_.holds(from)) return {};
    const TokenRange clause = code_.clause_at(from);
    const auto step = static_cast<std::uint32_t>(direction);
    std::uint32_t at = from;
    for (int depth = 0, length = 0;; at += step) {
        if (!is_in(clause, at)) {
            // Where the parser has lost its way, a clause may end before an index.
            if (depth > 0 || code_.is(at, "[")) return {};
            break;
        }
        // In Lua, a colon stands before a method.
        const bool is_accessor =
            code_.kind(at) == SymbolKind::Colon && code_.is_name(at + 1) && code_.name(at + 1).is_member();
        if (depth == 0 && precedence(at) <= limit && !is_accessor) break;
        depth += direction * code_.nesting(at);
        if (depth < 0) break;
        if (++length > static_cast<int>(kMaxOperand)) return {};
    }
    return direction > 0 ? TokenRange{from, at} : TokenRange{at + 1, from + 1};
}

std::vector<TokenRange> Expressions::operands(std::uint32_t at) const {
    const Precedence level = precedence(at);
    const auto is_peer = [&](std::uint32_t other) {
        return code_.holds(other) && precedence(other) == level;
    };
    const TokenRange first = operand(at - 1, -1, level);
    if (first.empty() || is_peer(first.begin - 1)) return {};
    std::vector<TokenRange> all{first};
    while (is_peer(all.back().end)) {
        if (code_[all.back().end] != code_[at]) return {};
        all.push_back(operand(all.back().end + 1, 1, level));
        if (all.back().empty()) return {};
    }
    // In OCaml, `and` also starts the next definition.
    if (code_.kind(all.back().end) == SymbolKind::Assignment) return {};
    return all;
}

TokenRange Expressions::expression_from(std::uint32_t begin) const {
    return operand(begin, 1, Precedence::Boundary);
}

std::uint32_t Expressions::past_brackets(std::uint32_t at, std::uint32_t limit) const {
    int depth = 0;
    for (std::uint32_t end = at; code_.holds(end) && end - at < limit;) {
        depth += code_.nesting(end++);
        if (depth <= 0) return end;
    }
    return 0;
}

bool Expressions::may_have_effect(TokenRange range) const {
    for (auto [at, end] = range; at < end; ++at) {
        if (code_.is_any(at, {"++", "--", "=", ":=", "+=", "-=", "<-", "await", "yield", "new", "$(", "#"}))
            return true;
        if (!code_.is_name(at) ||
            !(code_.is(at + 1, "(") || (code_.is(at + 1, "!") && code_.is(at + 2, "("))))
            continue;
        if (!has_any_word(code_.name(at), kWordsOfQueries) || has_any_word(code_.name(at), kWordsOfActions))
            return true;
    }
    return false;
}

const TokenRange* Expressions::find_equal(std::span<const TokenRange> items, TokenRange item) const {
    items = items.last(std::min(items.size(), kItemsLookedBack));
    const auto found =
        std::ranges::find_if(items, [&](TokenRange other) { return code_.are_equal(other, item); });
    return found == items.end() ? nullptr : &*found;
}

bool Expressions::has_name(TokenRange range) const {
    return std::ranges::any_of(code_.stream().slice(range), &Token::is_name);
}

}  // namespace clonewheel::clones
