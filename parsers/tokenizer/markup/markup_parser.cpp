#include "parsers/tokenizer/markup/markup_parser.hpp"

#include <algorithm>
#include <string>
#include <vector>

#include "parsers/tokenizer/trees/tree_reader.hpp"

namespace clonewheel::parsers {
namespace {

/// Browsers nest no deeper either.
constexpr int kMaxOpenTags = 512;
/// A rare element that may hold any other.
constexpr std::string_view kBefore = "<map>";
constexpr std::string_view kAfter = "</map>";

/// Covers the text. Nearly all real markup is one piece.
std::vector<ByteRange> shallow_pieces(std::string_view text) {
    std::vector<ByteRange> pieces(1);
    int open = 0;
    for (std::size_t at = text.find_first_of("</"); at < text.size(); at = text.find_first_of("</", at + 1)) {
        const std::string_view rest = text.substr(at);
        if (rest.starts_with("<!--")) {
            at = std::min(text.find("-->", at), text.size());
        } else if (rest.starts_with("</") || rest.starts_with("/>")) {
            open = std::max(open - 1, 0);
        } else if (rest[0] == '<' && ++open > kMaxOpenTags) {
            pieces.back().end = static_cast<std::uint32_t>(at);
            pieces.push_back({pieces.back().end});
            open = 1;
        }
    }
    pieces.back().end = static_cast<std::uint32_t>(text.size());
    return pieces;
}

/// Adds what a piece gave, without the element that it was shown in.
void append(const Draft& wrapped, ByteRange piece, Draft& whole) {
    constexpr auto kOrigin = static_cast<std::uint32_t>(kBefore.size());
    const auto moved = [&](std::uint32_t offset) {
        return std::min(offset - kOrigin + piece.begin, piece.end);
    };
    const auto lexemes_before = [&](std::uint32_t offset) {
        return static_cast<std::uint32_t>(
            std::ranges::lower_bound(wrapped.lexemes, offset, {}, &Lexeme::begin) - wrapped.lexemes.begin());
    };
    const TokenRange own{lexemes_before(kOrigin), lexemes_before(kOrigin + piece.end - piece.begin)};
    const std::uint32_t shift = whole.size() - own.begin;
    for (std::uint32_t at = own.begin; at < own.end; ++at) {
        Lexeme& lexeme = whole.lexemes.emplace_back(wrapped.lexemes[at]);
        lexeme.begin = moved(lexeme.begin);
        lexeme.end = moved(lexeme.end);
    }
    for (const auto& [lexemes, reliability, is_function] : wrapped.units) {
        if (!lexemes.empty() && own.contains(lexemes))
            whole.units.push_back({{lexemes.begin + shift, lexemes.end + shift}, reliability});
    }
    for (const Marker marker : wrapped.markers) whole.markers.push_back({moved(marker.offset), marker.is_on});
}

}  // namespace

Draft parse_markup(std::string_view masked, const Rules& rules, Parser& parser) {
    const Grammar& grammar = rules.grammars.front();
    Draft whole;
    for (const ByteRange piece : shallow_pieces(masked)) {
        const std::string text =
            std::string(kBefore).append(masked.substr(piece.begin, piece.end - piece.begin)).append(kAfter);
        Draft wrapped{.text = text};
        LexemeWriter writer(rules, wrapped);
        read_tree(parser.parse(grammar.tables(), text).nodes, {}, grammar, rules, writer, wrapped);
        append(wrapped, piece, whole);
    }
    std::ranges::stable_sort(whole.units, {}, [](const DraftUnit& unit) { return unit.lexemes.begin; });
    return whole;
}

}  // namespace clonewheel::parsers
