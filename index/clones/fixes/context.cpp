#include "index/clones/fixes/context.hpp"

#include <algorithm>
#include <utility>

#include "index/clones/fixes/edits.hpp"
#include "index/clones/fixes/thresholds.hpp"

namespace clonewheel::clones {
namespace {

/// Whether the copy can be cut before a token, as the original is before its partner: it starts a line, or
/// the tokens on both sides of the cut agree. Otherwise the statement `f();` would match the end of `a.f();`.
bool is_cut_alike(const TokenStream& original, const TokenStream& copy, TokenPair at) {
    if (at.left == 0 || at.right == 0 || at.left == original.size() || at.right == copy.size()) return true;
    const auto shapes_around = [](const TokenStream& code, std::uint32_t token) {
        return std::pair(code.tokens[token - 1].shape(), code.tokens[token].shape());
    };
    return shapes_around(original, at.left) == shapes_around(copy, at.right) ||
           !has_text(copy.tokens[at.right]) ||
           copy.layout[at.right].start.line > copy.layout[at.right - 1].end.line;
}

class Matcher {
public:
    Matcher(const TokenStream& original, const TokenStream& copy, ContextMatch& match)
        : original_(original), copy_(copy), match_(match) {}

    /// The points for two tokens of one shape.
    int weigh(TokenPair tokens) {
        const Token token = original_.tokens[tokens.left];
        if (token.is_literal())
            return token == copy_.tokens[tokens.right] ? kSameValuePoints : kOtherValuePoints;
        if (!token.is_name()) return kSymbolPoints;
        const Rename pair{name_at(original_, tokens.left), name_at(copy_, tokens.right)};
        const auto known = std::ranges::find_if(match_.names, [&](const Rename& other) {
            return other.from == pair.from || other.to == pair.to;
        });
        if (known != match_.names.end())
            return known->from == pair.from && known->to == pair.to ? kRepeatedNamePoints
                                                                    : kBrokenRenamingPoints;
        match_.names.push_back(pair);
        return pair.from == pair.to ? kSameNamePoints : 0;
    }

    /// Takes up to `room` pairs of tokens, from `next` on in a `direction`, for as long as that adds to the
    /// evidence. Returns how many.
    std::uint32_t grow(TokenPair next, int direction, std::uint32_t room) {
        std::uint32_t taken = 0;
        std::size_t names = match_.names.size();
        int points = match_.evidence;
        for (std::uint32_t count = 1; count <= std::min(room, kLongestContext); ++count) {
            const Token token = original_.tokens[next.left];
            if (token.shape() != copy_.tokens[next.right].shape() || token.is(SymbolId::Separator)) break;
            points += weigh(next);
            if (points < match_.evidence - kMostPointsLost) break;
            if (points >= match_.evidence) {
                match_.evidence = points;
                taken = count;
                names = match_.names.size();
            }
            next = {next.left + direction, next.right + direction};
        }
        match_.names.resize(names);
        return taken;
    }

private:
    const TokenStream& original_;
    const TokenStream& copy_;
    ContextMatch& match_;
};

}  // namespace

std::optional<ContextMatch> match_context(const Surroundings& original, TokenRange lines,
                                          const Surroundings& copy, std::uint32_t at) {
    const TokenRange other{at, at + lines.size()};
    if (!copy.tokens.contains(other) ||
        !std::ranges::equal(original.code.slice(lines), copy.code.slice(other), {}, &Token::shape,
                            &Token::shape))
        return std::nullopt;
    if (!is_cut_alike(original.code, copy.code, {lines.begin, at}) ||
        !is_cut_alike(original.code, copy.code, {lines.end, other.end}))
        return std::nullopt;
    ContextMatch match{.at = at};
    Matcher matcher(original.code, copy.code, match);
    for (std::uint32_t offset = 0; offset < lines.size(); ++offset)
        match.evidence += matcher.weigh({lines.begin + offset, at + offset});
    match.ahead = matcher.grow({lines.begin - 1, at - 1}, -1,
                               std::min(lines.begin - original.tokens.begin, at - copy.tokens.begin));
    match.behind = matcher.grow({lines.end, other.end}, 1,
                                std::min(original.tokens.end - lines.end, copy.tokens.end - other.end));
    return match;
}

}  // namespace clonewheel::clones
