// Only after reading a statement does the tokenizer know whether it is an import, or which of its brackets
// are optional. So a file is first a Draft, whose lexemes and units can still be dropped or changed, and only
// then a TokenStream.
#pragma once

#include <cstdint>
#include <deque>
#include <string>
#include <string_view>
#include <vector>

#include "corpus/token.hpp"

namespace clonewheel::parsers {

enum class LexemeKind : std::uint8_t {
    Symbol,
    Literal,
    Word,   ///< a name, unless the language reserves its spelling; a member, if the token before says so
    Label,  ///< a member, whatever its spelling and the token before
};

/// Whether a lexeme becomes a token. See formatting.hpp.
enum class Significance : std::uint8_t {
    Default,
    Optional,  ///< a formatter may add or drop it, so it is spacing
    Required,  ///< a comma or semicolon that matters, though such a one is mostly optional
    Joined,    ///< a further piece of the literal before it
};

struct Lexeme {
    std::uint32_t begin = 0;  ///< in bytes
    std::uint32_t end = 0;
    std::uint16_t symbol = 0;  ///< a SymbolId, if the kind is Symbol
    LexemeKind kind = LexemeKind::Symbol;
    /// The grammar does not see it: it is in a C directive, or in an `#if` branch that upsets the braces.
    bool is_outside_outline : 1 = false;
    /// A word with a backslash and a line end in it. `symbol` is then its index in Draft::spliced.
    bool is_spliced : 1 = false;
    Significance significance : 2;
    /// The name of a function where it is defined, in a language that ignores letter case. Reports show it.
    bool keeps_case : 1 = false;

    [[nodiscard]] bool is(SymbolId id) const {
        return kind == LexemeKind::Symbol && static_cast<SymbolId>(symbol) == id;
    }
};

[[nodiscard]] inline Lexeme symbol_at(std::uint32_t begin, std::uint32_t end, SymbolId id) {
    return {begin, end, static_cast<std::uint16_t>(id), LexemeKind::Symbol};
}

struct ByteRange {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;
};

/// How reliable the edges of a unit are. Where two units cross, the more reliable one stays.
enum class Reliability : std::uint8_t { Damaged, Guessed, Parsed };

struct DraftUnit {
    TokenRange lexemes;
    Reliability reliability = Reliability::Parsed;
    bool is_function = false;
};

/// A comment that switches the code after it off, or on again.
struct Marker {
    std::uint32_t offset = 0;
    bool is_on = false;
};

struct Draft {
    std::string_view text;
    std::vector<Lexeme> lexemes;  ///< in order; those without width stand where the one before ends
    std::vector<DraftUnit> units;
    std::vector<TokenRange> errors;  ///< the lexemes that the grammar had no place for
    std::vector<Marker> markers;     ///< in order
    std::deque<std::string> spliced;
    std::vector<Lexeme> wrapping;  ///< the optional closing brackets that were taken out, in order

    [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(lexemes.size()); }
    [[nodiscard]] std::string_view spelling(const Lexeme& lexeme) const {
        if (lexeme.is_spliced) [[unlikely]]
            return spliced[lexeme.symbol];
        return {text.data() + lexeme.begin, lexeme.end - lexeme.begin};
    }
    [[nodiscard]] std::string_view spelling(std::uint32_t index) const { return spelling(lexemes[index]); }

    /// Takes out the optional lexemes, and joins the pieces of literals. The units follow, and keep their
    /// order. Those that are left empty, or equal to the one around them, go.
    void drop_optional();

    /// Adds a symbol that has no text.
    void push_mark(SymbolId id) {
        const std::uint32_t at = lexemes.empty() ? 0 : lexemes.back().end;
        lexemes.push_back(symbol_at(at, at, id));
    }
};

}  // namespace clonewheel::parsers
