// What must hold for any text, tried on damaged samples.
#include <gtest/gtest.h>
#include <tree_sitter/api.h>

#include <algorithm>
#include <cctype>
#include <random>
#include <set>
#include <tuple>

#include "parsers/languages/description.hpp"
#include "parsers/tokenizer/runtime/parser.hpp"
#include "tests/parsers/tokenizer/support.hpp"

namespace clonewheel::parsers {
namespace {

constexpr int kTextsPerSample = 25;

/// Cuts pieces out of a sample, and pastes in pieces of any sample.
std::string damaged(std::string text, std::mt19937& random) {
    const auto place_in = [&](const std::string& whole, std::size_t from, std::size_t reach) {
        std::size_t at = std::min(from + random() % reach, whole.size());
        while (at < whole.size() && (whole[at] & 0xc0) == 0x80) ++at;
        return at;
    };
    for (auto edits = random() % 5; edits > 0; --edits) {
        const std::string other = "é€" + samples()[random() % samples().size()].text;
        const std::size_t from = place_in(other, 0, other.size());
        const std::size_t at = place_in(text, 0, text.size() + 1);
        text.replace(at, place_in(text, at, 9) - at, other.substr(from, place_in(other, from, 9) - from));
    }
    return text;
}

/// The plain way from a line and a column to an offset.
std::size_t offset_of(std::string_view text, Position position) {
    std::size_t at = 0;
    for (std::uint32_t line = 1; line < position.line; ++line) at = text.find('\n', at) + 1;
    for (std::uint32_t column = 1; column < position.column; ++column) {
        for (++at; at < text.size() && (text[at] & 0xc0) == 0x80;) ++at;
    }
    return at;
}

bool equal_but_for_case(std::string_view a, std::string_view b) {
    return std::ranges::equal(
        a, b, [](unsigned char x, unsigned char y) { return std::tolower(x) == std::tolower(y); });
}

void check_tokens(const TokenStream& code, std::string_view text) {
    ASSERT_EQ(code.layout.size(), code.size());
    std::set<std::string> ignoring_case;
    for (const Region& region : code.regions) {
        if (!description_of(region.language).all("ignores_case").empty())
            ignoring_case.insert(region.language);
    }
    Position last_end;
    std::set<std::tuple<const Region*, std::string_view, std::uint32_t>> names;
    for (std::uint32_t at = 0; at < code.size(); ++at) {
        const Extent extent = code.layout[at];
        const std::size_t begin = offset_of(text, extent.start);
        const std::string_view spelling = text.substr(begin, offset_of(text, extent.end) - begin);
        const Token token = code.tokens[at];
        ASSERT_TRUE(spelling.empty() ? extent.start == last_end : extent.start >= last_end) << at;
        last_end = extent.end;
        if (token.is_name()) {
            ASSERT_LE(token.name(), names.size());
            std::string_view name = code.names[token.name()];
            const Region& region = code.region_at(at);
            // Where letter case is ignored, a function's defined name stands beside that of its calls.
            const bool ignores_case = ignoring_case.contains(region.language);
            names.emplace(&region, name, ignores_case ? token.name() : 0);
            name.remove_prefix(name.size() > spelling.size() && name[0] == '.' ? 1 : 0);
            ASSERT_TRUE(ignores_case ? equal_but_for_case(name, spelling) : name == spelling) << spelling;
        } else if (token.is_literal()) {
            ASSERT_EQ(token, Token::of_literal(spelling));
        } else if (token.symbol() < SymbolId::FirstSpelled) {
            ASSERT_EQ(spelling, "");
        } else {
            ASSERT_PRED2(equal_but_for_case, shared_vocabulary().spelling(token.symbol()), spelling);
        }
    }
    ASSERT_EQ(names.size(), code.names.size());
}

void check_units(const TokenStream& code) {
    for (auto unit = code.units.begin(); unit != code.units.end(); ++unit) {
        ASSERT_TRUE(!unit->tokens.empty() && unit->tokens.end <= code.size());
        for (auto before = code.units.begin(); before != unit; ++before) {
            const bool is_within = before->tokens.contains(unit->tokens) && before->tokens != unit->tokens;
            ASSERT_TRUE(is_within || before->tokens.end <= unit->tokens.begin);
        }
    }
}

void check_regions(const TokenStream& code) {
    std::uint32_t next = 0;
    for (const Region& region : code.regions) {
        ASSERT_EQ(region.tokens.begin, next);
        ASSERT_TRUE(next == 0 || code.tokens[next - 1].is(SymbolId::Separator));
        next = region.tokens.end + 1;
    }
    ASSERT_EQ(next, code.size() + 1);
}

TEST(AnyText, GivesASoundTokenStream) {
    std::mt19937 random(1);
    for (const Sample& sample : samples()) {
        for (int round = 0; round < kTextsPerSample; ++round) {
            const std::string text = damaged(sample.text, random);
            SCOPED_TRACE(sample.language->name + ":\n" + text);
            const TokenStream code = tokens_of(text, sample.language->name);
            ASSERT_NO_FATAL_FAILURE(check_regions(code));
            ASSERT_NO_FATAL_FAILURE(check_tokens(code, text));
            ASSERT_NO_FATAL_FAILURE(check_units(code));
        }
    }
}

TEST(AnyText, AddsNoSymbolToTheVocabulary) {
    for (const Language& language : languages()) std::ignore = tokens_of("a", language.name);
    const std::size_t symbols = shared_vocabulary().size();
    std::mt19937 random(2);
    for (const Language& language : languages()) {
        std::string noise(500, ' ');
        for (char& byte : noise) byte = static_cast<char>(random() % 128);
        std::ignore = tokens_of(noise, language.name);
    }
    EXPECT_EQ(shared_vocabulary().size(), symbols);
    EXPECT_LT(symbols, 4000);
}

/// A node's bytes, kind and number of descendants.
using Listed = std::tuple<std::uint32_t, std::uint32_t, std::uint32_t, std::uint32_t>;

std::vector<Listed> by_cursor(const TSLanguage* grammar, const std::string& text) {
    TSParser* parser = ts_parser_new();
    ts_parser_set_language(parser, grammar);
    TSTree* tree =
        ts_parser_parse_string(parser, nullptr, text.data(), static_cast<std::uint32_t>(text.size()));
    TSTreeCursor cursor = ts_tree_cursor_new(ts_tree_root_node(tree));
    std::vector<Listed> nodes;
    for (bool goes_on = true; goes_on;) {
        const TSNode node = ts_tree_cursor_current_node(&cursor);
        const std::uint32_t kind =
            ts_node_is_error(node) ? ts_language_symbol_count(grammar) : ts_node_symbol(node);
        nodes.emplace_back(ts_node_start_byte(node), ts_node_end_byte(node), kind,
                           ts_node_descendant_count(node));
        if (ts_tree_cursor_goto_first_child(&cursor)) continue;
        while (goes_on && !ts_tree_cursor_goto_next_sibling(&cursor))
            goes_on = ts_tree_cursor_goto_parent(&cursor);
    }
    ts_tree_cursor_delete(&cursor);
    ts_tree_delete(tree);
    ts_parser_delete(parser);
    return nodes;
}

std::vector<Listed> shown(std::span<const Node> nodes) {
    const auto is_shown = [](const Node& node) { return (node.flags & CwNodeHidden) == 0; };
    std::vector<Listed> listed;
    for (std::size_t at = 0; at < nodes.size(); ++at) {
        const Node& node = nodes[at];
        const auto family = std::ranges::count_if(nodes.subspan(at, node.next - at), is_shown);
        if (is_shown(node)) listed.emplace_back(node.begin, node.end, node.kind, family);
    }
    return listed;
}

TEST(AnyText, HasTheNodesThatPlainTreeSitterGives) {
    std::mt19937 random(3);
    Parser parser;
    for (const Sample& sample : samples()) {
        const std::vector<std::string_view> grammars = sample.language->description.own("grammars");
        if (grammars.empty()) continue;
        const TSLanguage* grammar = grammar_named(grammars.back());
        for (int round = 0; round < kTextsPerSample / 2; ++round) {
            // The spaces put the edge of the lexer's first piece of text at any point of the sample.
            const std::string text = std::string(4096 - random() % 400, ' ') + damaged(sample.text, random);
            parser.start_file(text.size(), {});
            ASSERT_EQ(shown(parser.parse(grammar, text).nodes), by_cursor(grammar, text))
                << sample.path << text;
        }
    }
}

}  // namespace
}  // namespace clonewheel::parsers
