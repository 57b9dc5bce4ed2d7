#include "index/clones/blocks.hpp"

#include <algorithm>
#include <optional>

namespace clonewheel::clones {
namespace {

// Each of these gives the stretch between the block that is left and the one that is entered. It may be
// empty.

/// By the units, which is the only way where blocks end in a keyword or a tag.
std::optional<TokenRange> between_units(const Outline& outline, TokenRange range) {
    const auto across_edge = [&](std::uint32_t token) {
        const Unit* found = nullptr;
        for (const Unit* unit = outline.around(token); unit != nullptr && !unit->tokens.contains(range);
             unit = outline.parent(*unit)) {
            if (!range.contains(unit->tokens)) found = unit;
        }
        return found;
    };
    const Unit* left = across_edge(range.begin);
    const Unit* entered = across_edge(range.end - 1);
    if (left == nullptr || entered == nullptr) return std::nullopt;
    return TokenRange{left->tokens.end, entered->tokens.begin};
}

/// Whether the `else` at a token parts two branches that a fragment starts and ends inside.
bool parts_branches(const Outline& outline, std::uint32_t token, TokenRange range) {
    const Unit* branching = outline.around(token);
    return token > range.begin && outline.ends_unit(token) && branching != nullptr &&
           branching->tokens.begin < range.begin && branching->tokens.end > range.end;
}

/// By the brackets and branches within one unit.
std::optional<TokenRange> between_brackets(const Search& search, const Occurrence& fragment) {
    const std::vector<Token>& tokens = search.code(fragment.file).tokens;
    int depth = 0;
    int least = 0;
    TokenRange outermost;
    for (std::uint32_t at = fragment.tokens.begin; at < fragment.tokens.end; ++at) {
        if (search.kinds(tokens[at]) == SymbolKind::NextBranch &&
            parts_branches(search.outline(fragment.file), at, fragment.tokens))
            return TokenRange{at, at};
        depth += search.kinds.nesting(tokens[at]);
        if (depth < least) outermost.begin = at + 1;
        if (depth <= least) outermost.end = at + 1;
        least = std::min(least, depth);
    }
    return least < 0 && depth > least ? std::optional(outermost) : std::nullopt;
}

}  // namespace

std::vector<TokenRange> cut_between_blocks(const Search& search, const Occurrence& fragment) {
    const TokenRange range = fragment.tokens;
    std::optional<TokenRange> between = between_units(search.outline(fragment.file), range);
    if (!between) between = between_brackets(search, fragment);
    if (!between) return {range};
    // What lies between the blocks goes with the side that it saves from being too short.
    const auto kept_if_cut_at = [&](std::uint32_t cut) {
        const auto kept = [&](std::uint32_t size) { return size >= search.options.min_tokens ? size : 0; };
        return kept(cut - range.begin) + kept(range.end - cut);
    };
    const std::uint32_t cut =
        kept_if_cut_at(between->begin) > kept_if_cut_at(between->end) ? between->begin : between->end;
    return {{range.begin, cut}, {cut, range.end}};
}

}  // namespace clonewheel::clones
