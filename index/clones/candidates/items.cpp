#include "index/clones/candidates/items.hpp"

#include <algorithm>

#include "index/clones/candidates/thresholds.hpp"

namespace clonewheel::clones {
namespace {

class Edges {
public:
    Edges(const Search& search, FileId file)
        : search_(search), code_(search.code(file)), unit_tree_(search.unit_tree(file)) {}

    [[nodiscard]] bool starts_item(std::uint32_t at) const {
        if (unit_tree_.starts_unit(at)) return true;
        const SymbolKind own = kind(at);
        if (at == 0 || own == SymbolKind::Closing || own == SymbolKind::Separator ||
            code_.tokens[at].is(SymbolId::BlockStart))
            return false;
        const SymbolKind before = kind(at - 1);
        if (own == SymbolKind::Accessor) return before == SymbolKind::Closing;
        return before == SymbolKind::Separator || before == SymbolKind::Opening ||
               before == SymbolKind::Connective || needs_no_separator(at);
    }

    [[nodiscard]] bool ends_item(std::uint32_t end) const {
        if (unit_tree_.ends_unit(end) || kind(end - 1) == SymbolKind::Closing) return true;
        if (!code_.tokens[end - 1].is_name() && !code_.tokens[end - 1].is_literal()) return false;
        if (end == code_.size()) return true;
        const SymbolKind next = kind(end);
        return next == SymbolKind::Separator || next == SymbolKind::Closing ||
               next == SymbolKind::Connective || needs_no_separator(end);
    }

private:
    [[nodiscard]] SymbolKind kind(std::uint32_t at) const { return search_.kinds(code_.tokens[at]); }

    /// Whether the token starts an item without a separator before it, as `key` does in `key={value}` or
    /// `key: value`, and as a word does in a list of words.
    [[nodiscard]] bool needs_no_separator(std::uint32_t at) const {
        const Token token = code_.tokens[at];
        if (token.is_literal()) return code_.tokens[at - 1].is_literal();
        return token.is_name() && code_.names[token.name()].starts_with('.') &&
               kind(at - 1) != SymbolKind::Accessor && at + 1 < code_.size() &&
               (kind(at + 1) == SymbolKind::Assignment || kind(at + 1) == SymbolKind::Colon);
    }

    const Search& search_;
    const TokenStream& code_;
    const UnitTree& unit_tree_;
};

/// The places in and around a fragment that lie inside a string with code in it. The tokens of such a string
/// are pieces of text with a bracketed expression between each two, and no spacing around those.
class StringInteriors {
public:
    StringInteriors(const Search& search, const Occurrence& fragment) {
        const TokenStream& code = search.code(fragment.file);
        const std::uint32_t begin = fragment.tokens.begin - std::min(fragment.tokens.begin, kStringReach);
        const std::uint32_t end = std::min(fragment.tokens.end + kStringReach, code.size());
        const auto touches_text = [&](std::uint32_t left, std::uint32_t text) {
            return text < code.size() && code.tokens[text].is_literal() &&
                   code.layout[left].end == code.layout[left + 1].start;
        };
        std::vector<std::uint32_t> open;
        for (std::uint32_t at = std::max(begin, 1U); at < end; ++at) {
            const int nesting = search.kinds.nesting(code.tokens[at]);
            if (nesting > 0) open.push_back(at);
            if (nesting >= 0 || open.empty()) continue;
            const std::uint32_t opening = open.back();
            open.pop_back();
            if (!code.tokens[opening].is(SymbolId::BlockStart) &&
                (touches_text(opening - 1, opening - 1) || touches_text(at, at + 1)))
                interiors_.push_back({opening, at + 2});
        }
    }

    /// Whether the edge before the token is inside a string.
    [[nodiscard]] bool hold(std::uint32_t token) const {
        return std::ranges::any_of(
            interiors_, [&](TokenRange edges) { return edges.begin <= token && token < edges.end; });
    }

private:
    std::vector<TokenRange> interiors_;
};

/// `range` without the few tokens at either end that lie in a bracket of other code.
TokenRange without_stubs(const Search& search, const TokenStream& code, TokenRange range) {
    TokenRange kept = range;
    int depth = 0;
    for (std::uint32_t at = range.begin; at < std::min(range.end, range.begin + kMaxStubOfBracket); ++at) {
        depth += search.kinds.nesting(code.tokens[at]);
        if (depth < 0) kept.begin = at + 1;
        depth = std::max(depth, 0);
    }
    depth = 0;
    for (std::uint32_t at = range.end; at > kept.begin && at + kMaxStubOfBracket > range.end; --at) {
        depth -= search.kinds.nesting(code.tokens[at - 1]);
        if (depth < 0) kept.end = at - 1;
        depth = std::max(depth, 0);
    }
    return kept;
}

}  // namespace

TokenRange trim_to_items(const Search& search, const Copies& copies) {
    const Occurrence& first = copies.front();
    const StringInteriors strings(search, first);
    const auto all_have = [&](auto edge, std::uint32_t at) {
        const auto has_edge = [&](const Occurrence& copy) {
            return (Edges(search, copy.file).*edge)(copy.tokens.begin + (at - first.tokens.begin));
        };
        return std::ranges::all_of(std::span(copies).first(std::min(copies.size(), kCopiesCheckedAtEdge)),
                                   has_edge) &&
               !strings.hold(at);
    };
    TokenRange range = without_stubs(search, search.code(first.file), first.tokens);
    while (!range.empty() && !all_have(&Edges::starts_item, range.begin)) ++range.begin;
    while (!range.empty() && !all_have(&Edges::ends_item, range.end)) --range.end;
    return range;
}

}  // namespace clonewheel::clones
