// Repeats are found from the longest common prefix (LCP) of each row with the row before it, up to
// a separator. The usual linear-time method relies on LF keeping rows in order, which it does not
// in a p-string. So there are two methods: one that is fast on code, and a fallback that is O(n log
// n) on any text.
#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <stop_token>

#include "index/pbwt/types.hpp"

namespace clonewheel::pbwt {

/// The LCP array, by row; 0 for row 0. O(n log n) time.
[[nodiscard]] Array<std::uint32_t> common_prefixes(std::span<const Symbol> text, std::span<const TextPos> psa,
                                                   const std::stop_token& stop = {});

/// The same lengths, indexed by the start of the row's suffix. `next_encoding` is next_encode(text). Compares
/// symbols where it must, and returns nothing if that would take more than O(n log n) time.
[[nodiscard]] std::optional<Array<std::uint32_t>> prefixes_by_comparison(
    std::span<const Symbol> text, std::span<const Symbol> next_encoding, std::span<const TextPos> psa,
    const std::stop_token& stop = {});

/// The fallback for when prefixes_by_comparison() gives up. It finds the shortest prefixes first and compares
/// no symbols: slower on code, but O(n log n) on any text.
[[nodiscard]] Array<std::uint32_t> prefixes_shortest_first(std::span<const Symbol> next_encoding,
                                                           std::span<const TextPos> psa,
                                                           const std::stop_token& stop = {});

/// Tries prefixes_by_comparison(), and falls back on prefixes_shortest_first().
[[nodiscard]] Array<std::uint32_t> prefixes_by_start(std::span<const Symbol> text,
                                                     std::span<const Symbol> next_encoding,
                                                     std::span<const TextPos> psa,
                                                     const std::stop_token& stop = {});

inline constexpr std::uint32_t kNoBound = ~0U;

/// The most that two suffixes can share, given their first symbols in next_encode()'s form. Two suffixes that
/// start alike share one symbol more than the two that follow them, unless they start with parameters whose
/// next uses lie at different distances: the match then ends at the nearer use, if not before.
[[nodiscard]] constexpr std::uint32_t bound_from_first_symbols(Symbol a, Symbol b) {
    if (a == b) return a == kSeparator ? 0 : kNoBound;
    return is_static(std::min(a, b)) ? 0 : std::min(a, b) - kParameter;
}

}  // namespace clonewheel::pbwt
