// Symbols, codes, rows and text positions all take 32 bits, to keep the index small, and so are easy to
// mix up. This header fixes what their values mean, and gives rows and positions types that the
// compiler tells apart.
#pragma once

#include <concepts>
#include <cstddef>
#include <cstdint>

#include "index/pbwt/array.hpp"

namespace clonewheel::pbwt {

/// A symbol of a prev-encoding: static below kParameter, kParameter + d for a parameter that was last
/// used d symbols before, or kFirstUse. Compared as numbers, symbols are in infinity order.
/// A text ends in its only kTerminator. Work and space grow with the largest static symbol, so keep them
/// dense.
using Symbol = std::uint32_t;
/// A symbol of L: static below kParameter, kParameter + rank (from 1), or kNone for a last use.
using Code = std::uint32_t;

/// A 32-bit index that works as a number, but cannot be given or compared where one with another `Tag` is
/// meant.
template <class Tag>
class Index {
public:
    Index() = default;
    template <std::integral Number>
    constexpr explicit(sizeof(Number) > sizeof(std::uint32_t)) Index(Number value)
        : value_(static_cast<std::uint32_t>(value)) {}
    template <class Other>
    Index(Index<Other>) = delete;

    constexpr operator std::uint32_t() const { return value_; }

    constexpr Index& operator+=(std::uint32_t steps) { return *this = value_ + steps; }
    constexpr Index& operator-=(std::uint32_t steps) { return *this = value_ - steps; }
    constexpr Index& operator++() { return *this += 1; }
    constexpr Index& operator--() { return *this -= 1; }
    constexpr Index operator++(int) { return value_++; }
    constexpr Index operator--(int) { return value_--; }

private:
    std::uint32_t value_;
};

template <class One, class Other>
    requires(!std::same_as<One, Other>)
bool operator==(Index<One>, Index<Other>) = delete;
template <class One, class Other>
    requires(!std::same_as<One, Other>)
bool operator<=>(Index<One>, Index<Other>) = delete;

/// An index into the text.
using TextPos = Index<struct OfText>;
/// An index into the text's sorted suffixes.
using Row = Index<struct OfSortedSuffixes>;

inline constexpr Symbol kTerminator = 0;
/// No repeat holds this symbol.
inline constexpr Symbol kSeparator = 1;
inline constexpr Symbol kParameter = 1U << 31;
inline constexpr Symbol kFirstUse = ~0U;
inline constexpr Code kNone = ~0U;

/// The longest text.
inline constexpr std::size_t kMaxLength = kParameter - 2;

/// Works on a Symbol and on a Code.
[[nodiscard]] constexpr bool is_static(Symbol symbol) {
    return symbol < kParameter;
}

/// What `symbol` becomes in the encoding of a substring in which it has `offset` symbols before it.
[[nodiscard]] constexpr Symbol at_offset(Symbol symbol, std::uint32_t offset) {
    return symbol | (0U - static_cast<Symbol>(symbol > kParameter + offset));  // kFirstUse is all ones
}

}  // namespace clonewheel::pbwt
