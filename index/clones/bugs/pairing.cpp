#include "index/clones/bugs/pairing.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "index/clones/bugs/name_uses.hpp"
#include "index/clones/bugs/thresholds.hpp"

namespace clonewheel::clones {
namespace {

/// The outermost unit around a token that does not hold `other`; but nothing around a function, such as its
/// class.
const Unit* own_unit(const UnitTree& units, std::uint32_t token, std::uint32_t other) {
    const Unit* outermost = nullptr;
    const Unit* function = nullptr;
    for (const Unit* unit = units.around(token); unit != nullptr && !is_in(unit->tokens, other);
         unit = units.parent(*unit)) {
        outermost = unit;
        const bool assigns_lambda = function != nullptr && unit->tokens.end == function->tokens.end &&
                                    unit->tokens.begin + kMaxTokensBeforeLambda >= function->tokens.begin;
        if (unit->is_function || assigns_lambda) function = unit;
    }
    return function != nullptr ? function : outermost;
}

/// Whether tokens of different shapes can stand for each other, as `<` for `>`, or a name for a number.
bool can_replace(const RegionCode& code, std::uint32_t left, std::uint32_t right) {
    const auto is_operand = [&](std::uint32_t at) { return code[at].is_name() || code[at].is_literal(); };
    const auto is_operator = [&](std::uint32_t at) {
        return (code.kind(at) == SymbolKind::Other || code.kind(at) == SymbolKind::Connective) &&
               !is_operand(at) && !code[at].is(SymbolId::Separator);
    };
    return (is_operand(left) && is_operand(right)) || (is_operator(left) && is_operator(right));
}

}  // namespace

void Pairing::swap_sides() {
    std::swap(original, copy);
    for (TokenPair& pair : names) std::swap(pair.left, pair.right);
}

void Pairing::add(TokenPair pair) {
    ++matches;
    if ((*original.code)[pair.left].is_name()) names.push_back(pair);
}

Pairer::Pairer(const RegionCode& code) : code_(code), heads_(code.clause_count()) {
    pairing_.original.code = pairing_.copy.code = &code;
}

bool Pairer::pair(TokenPair seed, Growth growth) {
    pairing_.names.clear();
    pairing_.matches = pairing_.edits = 0;
    sides_met_ = false;
    if (!pair_core(seed)) return false;

    const Unit* left = own_unit(code_.units(), seed.left, seed.right);
    const Unit* right = own_unit(code_.units(), seed.right, seed.left);
    const auto bounds = [&](const Unit* unit) {
        return unit != nullptr && unit->is_function ? unit->tokens : code_.range();
    };
    if (code_.clause_index(seed.left) != code_.clause_index(seed.right)) {
        const int first = growth == Growth::BackwardFirst ? -1 : 1;
        grow(first, bounds(left), bounds(right));
        grow(-first, bounds(left), bounds(right));
    }
    if (left != nullptr && right != nullptr) pair_heads(*left, *right);
    for (const auto& [side, unit] : {std::pair(&pairing_.original, left), std::pair(&pairing_.copy, right)})
        side->surroundings = unit == nullptr ? side->tokens : joined(side->tokens, unit->tokens);
    return true;
}

void Pairer::add_run(TokenPair first, std::uint32_t length) {
    for (std::uint32_t step = 0; step < length; ++step) {
        const TokenPair pair{first.left + step, first.right + step};
        if (code_[pair.left].shape() == code_[pair.right].shape()) {
            pairing_.add(pair);
        } else {
            ++pairing_.edits;
        }
    }
}

std::uint32_t Pairer::common_start(TokenRange left, TokenRange right) const {
    const std::uint32_t most = std::min({left.size(), right.size(), kMaxReach});
    std::uint32_t length = 0;
    while (length < most && code_[left.begin + length].shape() == code_[right.begin + length].shape())
        ++length;
    return length;
}

bool Pairer::pair_core(TokenPair seed) {
    const TokenRange left = code_.clause_at(seed.left);
    const TokenRange right = code_.clause_at(seed.right);
    const std::uint32_t apart = seed.right - seed.left;
    std::uint32_t before = 0;
    std::uint32_t after = 1;
    std::uint32_t replaced = 0;
    const auto fits = [&](std::uint32_t at) {
        if (before + after >= apart || !is_in(left, at) || !is_in(right, at + apart)) return false;
        if (code_[at].shape() == code_[at + apart].shape()) return true;
        if (replaced == kMaxReplacedTokens || !can_replace(code_, at, at + apart)) return false;
        ++replaced;
        return true;
    };
    // Within one clause, the copy is an item of a list or an operand of `&&`, and ends with that.
    const auto ends_item = [&](std::uint32_t at) {
        return left == right &&
               (code_.kind(at) == SymbolKind::Separator || code_.kind(at) == SymbolKind::Connective);
    };
    for (int depth = 0;
         after < kMaxReach && (depth > 0 || !ends_item(seed.right + after)) && fits(seed.left + after);
         ++after)
        depth += code_.nesting(seed.right + after);
    while (before < kMaxReach && fits(seed.left - before - 1)) ++before;
    while (after < kMaxReach && fits(seed.left + after)) ++after;

    const std::uint32_t length = before + after - replaced;
    if (length < kMinCore ||
        (length < kCoreOfAnyClause && 2 * length < std::max(left.size(), right.size()) && left != right))
        return false;
    core_ = {seed.right - before, seed.right + after};
    add_run({seed.left - before, core_.begin}, core_.size());
    pairing_.original.tokens = {seed.left - before, seed.left + after};
    pairing_.copy.tokens = core_;
    if (left == right || std::max(left.size(), right.size()) > 2 * kMaxReach) return true;

    add_run({left.begin, right.begin},
            common_start({left.begin, seed.left - before}, {right.begin, core_.begin}));
    if (core_ != right || pairing_.original.tokens != left) ++pairing_.edits;
    pairing_.original.tokens = left;
    pairing_.copy.tokens = right;
    return true;
}

/// Pairs two clauses by their common start and end, if that is enough of them.
bool Pairer::pair_clauses(TokenRange left, TokenRange right) {
    const std::uint32_t shorter = std::min(left.size(), right.size());
    const std::uint32_t longer = std::max(left.size(), right.size());
    if (longer > 2 * kMaxReach) return false;
    const std::uint32_t start = common_start(left, right);
    std::uint32_t end = 0;
    while (start + end < shorter && code_[left.end - end - 1].shape() == code_[right.end - end - 1].shape())
        ++end;
    if (start + end < longer) {
        if (2 * (start + end) < longer || (code_.word_bits(left) & code_.word_bits(right)) == 0) return false;
        ++pairing_.edits;
    }
    add_run({left.begin, right.begin}, start);
    add_run({left.end - end, right.end - end}, end);
    return true;
}

void Pairer::grow(int direction, TokenRange left_bounds, TokenRange right_bounds) {
    TokenRange& original = pairing_.original.tokens;
    TokenRange& copy = pairing_.copy.tokens;
    // The clause beside a side, after some that are skipped; empty if there is none.
    const auto next = [&](TokenRange side, std::uint32_t skipped, TokenRange bounds) {
        const std::uint32_t index = direction < 0 ? code_.clause_index(side.begin) - 1 - skipped
                                                  : code_.clause_index(side.end - 1) + 1 + skipped;
        const bool exists = index < code_.clause_count() && bounds.contains(code_.clause(index));
        return exists ? code_.clause(index) : TokenRange{};
    };
    const auto add_next = [&](TokenPair skipped) {
        const TokenRange left = next(original, skipped.left, left_bounds);
        const TokenRange right = next(copy, skipped.right, right_bounds);
        if (left.empty() || right.empty()) return false;
        const bool has_gap = skipped.left + skipped.right > 0;
        if (joined(original, left).overlaps(joined(copy, right))) {
            sides_met_ = sides_met_ || !has_gap;
            return false;
        }
        if ((has_gap && std::min(left.size(), right.size()) < kMinCore) || !pair_clauses(left, right))
            return false;
        pairing_.edits += has_gap ? 1 : 0;
        original = joined(original, left);
        copy = joined(copy, right);
        return true;
    };
    constexpr std::array<TokenPair, 4> kSkips{{{0, 0}, {0, 1}, {1, 0}, {1, 1}}};
    for (std::uint32_t added = 0; added < kMaxClausesEachWay && std::ranges::any_of(kSkips, add_next);)
        ++added;
}

/// Where the name of a function stands, or else the start of the unit.
std::uint32_t Pairer::head_of(const Unit& unit) {
    if (!unit.is_function) return unit.tokens.begin;
    std::uint32_t& head = heads_[code_.clause_index(unit.tokens.begin)];
    if (head == 0) {
        const std::uint32_t name = name_of_function(code_, unit);
        head = code_.holds(name) ? name : unit.tokens.begin;
    }
    return head;
}

/// The name of a function, or the condition of a branch, says what a copy is for, however much lies between.
void Pairer::pair_heads(const Unit& left, const Unit& right) {
    const TokenPair heads{head_of(left), head_of(right)};
    if (heads.left >= pairing_.original.tokens.begin || heads.right >= pairing_.copy.tokens.begin) return;
    add_run(heads, common_start({heads.left, code_.clause_at(heads.left).end},
                                {heads.right, code_.clause_at(heads.right).end}));
}

}  // namespace clonewheel::clones
