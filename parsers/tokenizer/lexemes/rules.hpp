// The tokenizer consults a language's data file for every node and word, which would be too slow on its text.
// So the file is compiled into these tables when a source file first needs them.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "corpus/vocabulary.hpp"
#include "parsers/languages/description.hpp"
#include "parsers/tokenizer/lexemes/characters.hpp"
#include "parsers/tokenizer/lexemes/word_map.hpp"

namespace clonewheel::parsers {

/// What a node does, as a set of bits. Each has a key in the data files: see kTraitKeys.
using Traits = std::uint64_t;

namespace trait {
enum : Traits {
    Comment = Traits{1} << 0,
    Import = Traits{1} << 1,
    Docstring = Traits{1} << 2,
    Name = Traits{1} << 3,
    Member = Traits{1} << 4,
    Labelled = Traits{1} << 5,
    Literal = Traits{1} << 6,
    String = Traits{1} << 7,
    Interpolation = Traits{1} << 8,
    Indented = Traits{1} << 9,
    IndentedIfSeveral = Traits{1} << 10,
    Body = Traits{1} << 11,
    Unit = Traits{1} << 12,
    NotUnit = Traits{1} << 13,
    Function = Traits{1} << 14,
    Lambda = Traits{1} << 15,
    FunctionBody = Traits{1} << 16,
    Wrapper = Traits{1} << 17,
    Prefix = Traits{1} << 18,
    MacroBody = Traits{1} << 19,
    Sigil = Traits{1} << 20,
    ImportIfFrom = Traits{1} << 21,
    OneLine = Traits{1} << 22,
    Error = Traits{1} << 23,  ///< has no key
    Optional = Traits{1} << 24,
    Required = Traits{1} << 25,
    OptionalIfFirst = Traits{1} << 26,
    OptionalIfEmpty = Traits{1} << 27,
    OptionalIfBlank = Traits{1} << 28,
    OptionalIfBare = Traits{1} << 29,
    Bare = Traits{1} << 30,
    OptionalBrackets = Traits{1} << 31,
    Grouping = Traits{1} << 32,
    Tuple = Traits{1} << 33,
    Joined = Traits{1} << 34,
    QuotedKey = Traits{1} << 35,
    InPieces = Traits{1} << 40,
    Command = Traits{1} << 41,
};
}  // namespace trait

inline constexpr auto kTraitKeys = std::to_array<std::pair<std::string_view, Traits>>({
    {"comments", trait::Comment},
    {"imports", trait::Import},
    {"imports_if_from", trait::ImportIfFrom},
    {"docstrings", trait::Docstring},
    {"names", trait::Name},
    {"members", trait::Member},
    {"labelled", trait::Labelled},
    {"literals", trait::Literal},
    {"one_line", trait::OneLine},
    {"strings", trait::String},
    {"interpolations", trait::Interpolation},
    {"sigils", trait::Sigil},
    {"indented", trait::Indented},
    {"indented_if_several", trait::IndentedIfSeveral},
    {"bodies", trait::Body},
    {"units", trait::Unit},
    {"not_units", trait::NotUnit},
    {"functions", trait::Function},
    {"lambdas", trait::Lambda},
    {"function_bodies", trait::FunctionBody},
    {"wrappers", trait::Wrapper},
    {"prefixes", trait::Prefix},
    {"macro_bodies", trait::MacroBody},
    {"optional", trait::Optional},
    {"required", trait::Required},
    {"optional_if_first", trait::OptionalIfFirst},
    {"optional_if_empty", trait::OptionalIfEmpty},
    {"optional_if_blank", trait::OptionalIfBlank},
    {"optional_if_bare", trait::OptionalIfBare},
    {"bare", trait::Bare},
    {"optional_brackets", trait::OptionalBrackets},
    {"grouping", trait::Grouping},
    {"tuples", trait::Tuple},
    {"in_pieces", trait::InPieces},
    {"commands", trait::Command},
    {"joined", trait::Joined},
    {"quoted_keys", trait::QuotedKey},
});

/// One of a language's grammars, and what each of its kinds of node does.
class Grammar {
public:
    static constexpr std::uint16_t kNoKind = 0;  ///< the end of the text, which is no node

    Grammar(std::string_view name, const Description& description, Vocabulary& vocabulary);

    [[nodiscard]] const TSLanguage* tables() const { return tables_; }

    [[nodiscard]] Traits traits(std::uint16_t kind, std::uint16_t parent) const {
        Traits traits = kinds_[kind].traits;
        for (const auto& [under, more] : kinds_[kind].traits_under) {
            if (under == parent) traits |= more;
        }
        return traits;
    }

    /// The further traits of a node that starts with a certain word. `text` starts where the node does.
    [[nodiscard]] Traits traits_by_first_word(std::uint16_t kind, std::string_view text) const {
        Traits traits = 0;
        for (const auto& [word, more] : kinds_[kind].traits_if_first) {
            if (text.starts_with(word) && is_one_of(text.substr(word.size(), 1), {" ", "("})) traits |= more;
        }
        return traits;
    }

    /// For a keyword, an operator or punctuation; else empty.
    [[nodiscard]] std::string_view spelling(std::uint16_t kind) const { return kinds_[kind].spelling; }
    [[nodiscard]] SymbolId symbol(std::uint16_t kind) const { return kinds_[kind].symbol; }

    /// How tightly a kind of expression or an operator binds; 0 if the data file does not say.
    [[nodiscard]] std::uint8_t precedence(std::uint16_t kind) const { return kinds_[kind].precedence; }

    /// The words of the data file that name no kind of node here.
    [[nodiscard]] const std::vector<std::string_view>& unknown_kinds() const { return unknown_kinds_; }

private:
    struct Kind {
        Traits traits = 0;
        SymbolId symbol{};
        std::uint8_t precedence = 0;
        std::string_view spelling;
        std::vector<std::pair<std::uint16_t, Traits>> traits_under;        ///< by the kind of the parent
        std::vector<std::pair<std::string_view, Traits>> traits_if_first;  ///< by its first word
    };

    const TSLanguage* tables_;
    std::vector<Kind> kinds_;
    std::vector<std::string_view> unknown_kinds_;
};

struct Rules {
    Rules(const Description& description, Vocabulary& vocabulary);

    /// The longest operator that `text` starts with, or else its first character.
    [[nodiscard]] std::pair<std::uint32_t, SymbolId> operator_at(std::string_view text) const;
    [[nodiscard]] bool precedes_member(SymbolId id) const;

    std::vector<Grammar> grammars;
    std::vector<std::string_view> second_grammar_if;  ///< text that hints at the second grammar
    std::string_view superset;                        ///< the language to use on signs of C++
    std::string_view objective_superset;              ///< the one to use on signs of Objective-C
    std::string_view lexer;                           ///< empty if the grammar makes the lexemes
    bool has_terminator;                              ///< every simple statement ends in a semicolon
    bool ignores_case;
    bool has_function_bodies;
    bool has_optional_semicolons;
    bool joins_lines_in_brackets;
    std::string_view here_documents;  ///< "shell", "ruby" or nothing
    std::vector<std::string_view> import_calls;
    std::vector<std::string_view> import_words;
    std::vector<std::string_view> optional_words;
    std::vector<std::string_view> exported_names;
    std::vector<std::string_view> exported_strings;
    std::vector<std::string_view> annotation_markers;
    std::vector<std::string_view> generated_between;  ///< pairs of a start and an end
    std::vector<std::string_view> test_attributes;
    std::vector<std::string_view> soft_keywords;
    std::vector<std::string_view> soft_keywords_before_brackets;
    std::vector<std::string_view> test_module_attributes;
    std::string_view string_joiner;
    std::string_view foreign_quotes;
    std::vector<std::string_view> hidden_directives;
    std::vector<std::string_view> stand_ins;  ///< a character and its stand-in, if there is one
    /// For text under an error.
    std::string_view line_comment;
    std::vector<std::string_view> block_comment;  ///< its start and its end, if there is one
    std::vector<std::string_view> quotes;
    /// For the lexer of languages with braces, which needs those three too.
    std::vector<std::string_view> interpolating_quotes;
    std::string_view raw_string_prefix;
    bool has_slashy_strings;
    bool has_nested_comments;

    /// Keywords; SymbolId::Literal for a word such as `true`; SymbolId::Terminator for a grammar word.
    WordMap<SymbolId> words;
    /// The symbols of the grammars, by spelling.
    WordMap<SymbolId> symbols;
    std::array<SymbolId, 128> characters{};  ///< `$`, and those that are neither spacing nor part of a word
    std::vector<SymbolId> member_after;
    std::vector<SymbolId> trailing_comma_before;
    WordMap<std::uint8_t> operator_precedence{64};
};

}  // namespace clonewheel::parsers
