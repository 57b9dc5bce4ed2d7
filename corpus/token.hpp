// A corpus keeps every token of every file in memory, so a token has only four bytes. It holds what matching
// needs: which static symbol it is, which of the file's names, or a hash of the literal.
#pragma once

#include <compare>
#include <cstdint>
#include <string_view>

#include "base/hash.hpp"
#include "corpus/vocabulary.hpp"

namespace clonewheel {

/// A static symbol, a name or a literal, in four bytes.
class Token {
public:
    constexpr Token() = default;

    static constexpr Token of_symbol(SymbolId id) { return Token(static_cast<std::uint32_t>(id)); }
    /// `index` is into the file's NameTable.
    static constexpr Token of_name(std::uint32_t index) { return Token(kName | index); }
    /// `text` is all of the literal's extent in the decoded text; empty where values are not known.
    /// Spellings that differ only as formatters make them differ give the same token.
    static Token of_literal(std::string_view text);
    /// Like of_literal(), but hashes `text` exactly as it is spelled.
    static Token of_spelling(std::string_view text) {
        return Token(kLiteral | static_cast<std::uint32_t>(hash_bytes(text) & kPayload));
    }

    [[nodiscard]] constexpr bool is_name() const { return (bits_ & kName) != 0; }
    [[nodiscard]] constexpr bool is_literal() const { return (bits_ & kLiteral) != 0; }
    [[nodiscard]] constexpr bool is(SymbolId id) const { return bits_ == static_cast<std::uint32_t>(id); }

    /// The token must not be a name.
    [[nodiscard]] constexpr SymbolId symbol() const {
        return is_literal() ? SymbolId::Literal : static_cast<SymbolId>(bits_);
    }
    [[nodiscard]] constexpr std::uint32_t name() const { return bits_ & kPayload; }
    /// A hash of the literal's text, 30 bits.
    [[nodiscard]] constexpr std::uint32_t value() const { return bits_ & kPayload; }

    /// The token with its name or value ignored: a static symbol's number, that of SymbolId::Literal, or
    /// kNameShape for any name. It is below Vocabulary::size(), so it can index a table.
    [[nodiscard]] constexpr std::uint32_t shape() const {
        // Without a branch, since names, literals and symbols follow each other at random.
        const std::uint32_t kind = bits_ / kLiteral;
        return (bits_ & -static_cast<std::uint32_t>(kind == 0)) |
               (kind & 1) * static_cast<std::uint32_t>(SymbolId::Literal);
    }

    friend constexpr bool operator==(Token, Token) = default;

    static constexpr auto kNameShape = static_cast<std::uint32_t>(SymbolId::Terminator);

private:
    static constexpr std::uint32_t kName = 1U << 31;
    static constexpr std::uint32_t kLiteral = 1U << 30;
    static constexpr std::uint32_t kPayload = kLiteral - 1;

    constexpr explicit Token(std::uint32_t bits) : bits_(bits) {}

    std::uint32_t bits_ = 0;
};

/// The tokens of one file from `begin` up to, but without, `end`.
struct TokenRange {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;

    [[nodiscard]] constexpr std::uint32_t size() const { return end - begin; }
    [[nodiscard]] constexpr bool empty() const { return begin >= end; }
    [[nodiscard]] constexpr bool contains(TokenRange other) const {
        return begin <= other.begin && other.end <= end;
    }
    [[nodiscard]] constexpr bool overlaps(TokenRange other) const {
        return begin < other.end && other.begin < end;
    }
    friend constexpr auto operator<=>(TokenRange, TokenRange) = default;
};

}  // namespace clonewheel
