// An archive must decode without a grammar, and however a vocabulary happens to number its symbols. So all
// that the models know of a token, its traits, follows from its spelling alone.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

#include "corpus/layout.hpp"

namespace clonewheel::archive {

/// How far a piece of text reaches.
struct Size {
    std::uint32_t lines = 0;    ///< the line ends in it
    std::uint32_t columns = 0;  ///< the code points after the last of those

    friend bool operator==(Size, Size) = default;
};

[[nodiscard]] Size size_of(std::string_view text);
[[nodiscard]] constexpr Size size_between(Position from, Position to) {
    return {to.line - from.line, to.column - (from.line == to.line ? from.column : 1)};
}
[[nodiscard]] constexpr Position operator+(Position from, Size size) {
    return {from.line + size.lines, (size.lines == 0 ? from.column : 1) + size.columns};
}

struct TokenTraits {
    std::uint32_t key = 0;     ///< a hash of the spelling
    Size size;                 ///< nothing for names, literals, and the symbols that have no text
    std::int16_t nesting = 0;  ///< 1 for an opening bracket, -1 for a closing one
    bool is_comma = false;
};

/// The text of a static symbol: nothing for `<block>` and its like.
[[nodiscard]] std::string_view text_of_symbol(std::string_view spelling);

class TraitsTable {
public:
    TraitsTable() = default;
    explicit TraitsTable(const Vocabulary& vocabulary);

    void add(SymbolId id, std::string_view spelling);
    /// Looks the token up by Token::shape(), computed here with no branch to mispredict.
    [[nodiscard]] const TokenTraits& operator[](Token token) const {
        const std::uint32_t name = token.is_name() ? 1 : 0;
        const std::uint32_t literal = token.is_literal() ? 1 : 0;
        return table_[(token.name() & (name + literal - 1)) +
                      literal * static_cast<std::uint32_t>(SymbolId::Literal)];
    }

private:
    std::vector<TokenTraits> table_;
};

/// The traits of one file's tokens, in order. The keys and nestings are copied into arrays beforehand,
/// because the models read several of them for every bit.
class FileTraits {
public:
    explicit FileTraits(const TraitsTable& table) : table_(table) {}

    const FileTraits& assign(std::span<const Token> tokens);

    [[nodiscard]] std::size_t size() const { return tokens_.size(); }
    [[nodiscard]] const TokenTraits& operator[](std::size_t token) const { return table_[tokens_[token]]; }
    [[nodiscard]] int nesting(std::size_t token) const { return nestings_[token]; }
    /// The key of the token `offset` places after `token`, or 0 up to kMargin places outside the file.
    [[nodiscard]] std::uint32_t key(std::size_t token, int offset = 0) const {
        return keys_[token + kMargin + offset];
    }

private:
    static constexpr std::size_t kMargin = 3;

    const TraitsTable& table_;
    std::span<const Token> tokens_;
    std::vector<std::uint32_t> keys_;
    std::vector<std::int16_t> nestings_;
};

}  // namespace clonewheel::archive
