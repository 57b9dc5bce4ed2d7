// A language's data file, as tables for the readers. They are made when a file first needs them.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "corpus/vocabulary.hpp"
#include "parsers/languages/description.hpp"
#include "parsers/tokenizer/word_map.hpp"

namespace clonewheel::parsers {

/// What a node does, as a set of bits. Each has a key in the data files: see kTraitKeys.
using Traits = std::uint32_t;

namespace trait {
enum : Traits {
    Comment = 1U << 0,
    Import = 1U << 1,
    Docstring = 1U << 2,
    Name = 1U << 3,
    Member = 1U << 4,
    Labelled = 1U << 5,
    Literal = 1U << 6,
    String = 1U << 7,
    Interpolation = 1U << 8,
    Indented = 1U << 9,
    IndentedIfSeveral = 1U << 10,
    Body = 1U << 11,
    Unit = 1U << 12,
    NotUnit = 1U << 13,
    Function = 1U << 14,
    Lambda = 1U << 15,
    FunctionBody = 1U << 16,
    Wrapper = 1U << 17,
    Prefix = 1U << 18,
    MacroBody = 1U << 19,
    Sigil = 1U << 20,
    ImportIfFrom = 1U << 21,
    OneLine = 1U << 22,
    Error = 1U << 23,  ///< has no key
};
}  // namespace trait

inline constexpr std::array<std::pair<std::string_view, Traits>, 23> kTraitKeys = {{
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
}};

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

    /// For a keyword, an operator or punctuation; else empty.
    [[nodiscard]] std::string_view spelling(std::uint16_t kind) const { return kinds_[kind].spelling; }
    [[nodiscard]] SymbolId symbol(std::uint16_t kind) const { return kinds_[kind].symbol; }

    /// The words of the data file that name no kind of node here.
    [[nodiscard]] const std::vector<std::string_view>& unknown_kinds() const { return unknown_kinds_; }

private:
    struct Kind {
        Traits traits = 0;
        SymbolId symbol{};
        std::string_view spelling;
        std::vector<std::pair<std::uint16_t, Traits>> traits_under;  ///< by the kind of the parent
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
    bool uses_c_lexer;
    bool has_terminator;  ///< every simple statement ends in a semicolon
    bool has_function_bodies;
    std::vector<std::string_view> import_calls;
    /// For text under an error.
    std::string_view line_comment;
    std::vector<std::string_view> block_comment;  ///< its start and its end, if there is one
    std::vector<std::string_view> quotes;

    /// Keywords; SymbolId::Literal for a word such as `true`; SymbolId::Terminator for a grammar word.
    WordMap<SymbolId> words;
    /// The symbols of the grammars, by spelling.
    WordMap<SymbolId> symbols;
    std::array<SymbolId, 128> characters{};  ///< `$`, and those that are neither spacing nor part of a word
    std::vector<SymbolId> member_after;
};

}  // namespace clonewheel::parsers
