#include "parsers/tokenizer/lexemes/rules.hpp"

#include <tree_sitter/api.h>

#include <algorithm>
#include <limits>
#include <span>
#include <string>

#include "base/error.hpp"
#include "parsers/tokenizer/lexemes/characters.hpp"
#include "parsers/tokenizer/runtime/runtime.h"

namespace clonewheel::parsers {
namespace {

/// A Lexeme has 16 bits for its symbol. All languages together have about a thousand.
SymbolId intern(Vocabulary& vocabulary, std::string_view spelling) {
    const SymbolId id = vocabulary.intern(spelling);
    if (static_cast<std::uint32_t>(id) > std::numeric_limits<std::uint16_t>::max()) {
        throw LimitExceeded("the corpus has too many distinct keywords and operators");
    }
    return id;
}

std::uint16_t kind_count(const TSLanguage* tables) {
    return static_cast<std::uint16_t>(ts_language_symbol_count(tables));
}

/// The number that a `precedence` line starts with.
std::uint8_t precedence_in(const std::vector<std::string_view>& level) {
    return static_cast<std::uint8_t>(std::stoi(std::string(level.front())));
}

/// A data file writes `kind`, `parent>kind` or `kind:first_word`.
struct KindPattern {
    std::string_view parent;
    std::string_view kind;
    std::string_view first_word;
};

KindPattern parts_of(std::string_view word) {
    const std::size_t sign = word.starts_with('"') ? word.npos : word.find_first_of(">:", 1);
    if (sign == word.npos || sign + 1 == word.size()) return {{}, word, {}};
    if (word[sign] == '>') return {word.substr(0, sign), word.substr(sign + 1), {}};
    return {{}, word.substr(0, sign), word.substr(sign + 1)};
}

/// The kinds of node of a grammar, by name.
class KindNames {
public:
    explicit KindNames(const TSLanguage* tables) {
        for (std::uint16_t kind = 1; kind < kind_count(tables); ++kind) {
            const std::string_view name = ts_language_symbol_name(tables, kind);
            const TSSymbolType type = ts_language_symbol_type(tables, kind);
            if (name.empty() || cw_kind_of(tables, kind) != kind) continue;
            (type == TSSymbolTypeAnonymous ? anonymous_ : named_)[name] = kind;
        }
    }

    /// A keyword or an operator is written in quotes.
    [[nodiscard]] std::uint16_t operator()(std::string_view name) const {
        const bool is_quoted = name.size() > 2 && name.starts_with('"');
        const std::uint16_t* kind =
            is_quoted ? anonymous_.find(name.substr(1, name.size() - 2)) : named_.find(name);
        return kind == nullptr ? Grammar::kNoKind : *kind;
    }

private:
    WordMap<std::uint16_t> named_{1024};
    WordMap<std::uint16_t> anonymous_{512};
};

}  // namespace

Grammar::Grammar(std::string_view name, const Description& description, Vocabulary& vocabulary)
    : tables_(description.grammar(name)), kinds_(ts_language_symbol_count(tables_) + 1) {
    kinds_.back().traits = trait::Error;
    for (std::uint16_t kind = 1; kind + 1U < kinds_.size(); ++kind) {
        const std::string_view spelling = ts_language_symbol_name(tables_, kind);
        if (ts_language_symbol_type(tables_, kind) != TSSymbolTypeAnonymous || spelling.empty()) continue;
        if (std::ranges::any_of(spelling, is_space)) continue;
        kinds_[kind].spelling = spelling;
        kinds_[kind].symbol = intern(vocabulary, spelling);
    }
    const KindNames kind_named(tables_);
    for (const auto& [key, traits] : kTraitKeys) {
        for (const std::string_view word : description.all(key)) {
            const auto [parent_name, kind_name, first_word] = parts_of(word);
            const std::uint16_t kind = kind_named(kind_name);
            const std::uint16_t parent = parent_name.empty() ? kNoKind : kind_named(parent_name);
            if (kind == kNoKind || (!parent_name.empty() && parent == kNoKind)) {
                unknown_kinds_.push_back(word);
            } else if (parent != kNoKind) {
                kinds_[kind].traits_under.emplace_back(parent, traits);
            } else if (!first_word.empty()) {
                kinds_[kind].traits_if_first.emplace_back(first_word, traits);
            } else {
                kinds_[kind].traits |= traits;
            }
        }
    }
    for (const auto& level : description.lines("precedence")) {
        for (const std::string_view word : std::span(level).subspan(1)) {
            const std::uint16_t kind = kind_named(word);
            if (kind == kNoKind) unknown_kinds_.push_back(word);
            if (kind != kNoKind) kinds_[kind].precedence = precedence_in(level);
        }
    }
}

Rules::Rules(const Description& description, Vocabulary& vocabulary)
    : second_grammar_if(description.own("second_grammar_if")),
      superset(description.word("superset")),
      objective_superset(description.word("objective_superset")),
      lexer(description.all("lexer").empty() ? "" : description.all("lexer").back()),
      has_terminator(!description.all("terminator").empty()),
      ignores_case(!description.all("ignores_case").empty()),
      has_function_bodies(!description.all("function_bodies").empty()),
      has_optional_semicolons(!description.all("optional_semicolons").empty()),
      joins_lines_in_brackets(!description.all("joins_lines_in_brackets").empty()),
      here_documents(description.word("here_documents")),
      import_calls(description.all("import_calls")),
      import_words(description.all("import_words")),
      optional_words(description.all("optional_words")),
      exported_names(description.all("exported_names")),
      exported_strings(description.all("exported_strings")),
      annotation_markers(description.all("annotation_markers")),
      generated_between(description.all("generated_between")),
      test_attributes(description.all("test_attributes")),
      soft_keywords(description.all("soft_keywords")),
      soft_keywords_before_brackets(description.all("soft_keywords_before_brackets")),
      test_module_attributes(description.all("test_module_attributes")),
      string_joiner(description.word("string_joiner")),
      foreign_quotes(description.word("foreign_quotes")),
      hidden_directives(description.all("hidden_directives")),
      stand_ins(description.all("stand_ins")),
      line_comment(description.word("line_comment")),
      block_comment(description.own("block_comment")),
      quotes(description.own("quotes")),
      interpolating_quotes(description.own("interpolating_quotes")),
      raw_string_prefix(description.word("raw_string_prefix")),
      has_slashy_strings(!description.own("slashy_strings").empty()),
      has_nested_comments(!description.own("nested_comments").empty()) {
    for (const std::string_view name : description.own("grammars")) {
        const Grammar& grammar = grammars.emplace_back(name, description, vocabulary);
        for (std::uint16_t kind = 1; kind < kind_count(grammar.tables()); ++kind) {
            if (!grammar.spelling(kind).empty()) symbols[grammar.spelling(kind)] = grammar.symbol(kind);
        }
    }
    for (const std::string_view word : description.all("keywords")) words[word] = intern(vocabulary, word);
    for (const std::string_view word : description.all("literal_words")) words[word] = SymbolId::Literal;
    for (const std::string_view word : description.all("grammar_words")) words[word] = SymbolId::Terminator;
    for (const std::string_view word : description.all("operators")) symbols[word] = intern(vocabulary, word);
    for (const std::string_view word : description.all("member_after")) {
        member_after.push_back(intern(vocabulary, word));
    }
    for (const std::string_view word : description.all("trailing_comma_before")) {
        trailing_comma_before.push_back(intern(vocabulary, word));
    }
    for (const auto& level : description.lines("precedence")) {
        for (const std::string_view word : level) {
            if (word.starts_with('"'))
                operator_precedence[word.substr(1, word.size() - 2)] = precedence_in(level);
        }
    }
    for (std::size_t code = 0; code < characters.size(); ++code) {
        const auto byte = static_cast<char>(code);
        if (byte == '$' || (!is_space(byte) && !is_word_byte(byte)))
            characters[code] = intern(vocabulary, {&byte, 1});
    }
}

std::pair<std::uint32_t, SymbolId> Rules::operator_at(std::string_view text) const {
    constexpr std::size_t kLongestOperator = 5;
    for (std::size_t size = std::min(text.size(), kLongestOperator); size > 1; --size) {
        const bool splits_word =
            size < text.size() && is_word_byte(text[size - 1]) && is_word_byte(text[size]);
        const SymbolId* id = splits_word ? nullptr : symbols.find(text.substr(0, size));
        if (id != nullptr) return {size, *id};
    }
    return {1, characters[static_cast<unsigned char>(text[0])]};
}

bool Rules::precedes_member(SymbolId id) const {
    return std::ranges::find(member_after, id) != member_after.end();
}

}  // namespace clonewheel::parsers
