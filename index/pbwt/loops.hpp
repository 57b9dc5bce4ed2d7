// The loops in this folder run over millions of rows in nearly random order. They share these helpers to stop
// when asked, to prefetch memory, and to divide the rows among threads.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <stop_token>
#include <vector>

#include "base/error.hpp"
#include "base/parallel.hpp"

namespace clonewheel::pbwt {

/// How many steps ahead a loop fetches: enough to keep the memory system busy.
inline constexpr std::size_t kLookahead = 24;
/// Fewer steps are not worth another thread.
inline constexpr std::size_t kLeastPiece = 65536;

template <class T>
[[gnu::always_inline]] inline void prefetch(const T& object) {
    __builtin_prefetch(&object);
    asm volatile("");  // or GCC drops the calls of a function that only fetches
}

/// `condition ? yes : no`, for conditions that follow the data: the compiler makes no branch of this.
[[nodiscard]] constexpr std::uint32_t pick(bool condition, std::uint32_t yes, std::uint32_t no) {
    return no ^ ((yes ^ no) & (0U - static_cast<std::uint32_t>(condition)));
}

/// Throws Cancelled if asked to stop.
inline void check(const std::stop_token& stop) {
    if (stop.stop_requested()) throw Cancelled();
}

/// The same, but only at every 65,536th `step`.
inline void poll(const std::stop_token& stop, std::size_t step) {
    if (step % 65536 == 0) check(stop);
}

/// How many pieces to divide `count` steps into: a few for each thread, and none shorter than `least`.
[[nodiscard]] inline std::size_t piece_count(std::size_t count, std::size_t least = kLeastPiece) {
    constexpr std::size_t kPiecesPerThread = 4;
    return count < 2 * least ? 1 : std::min(count / least, kPiecesPerThread * worker_count());
}

/// Calls `body(first, end)` for each piece of the numbers below `count`, on all threads.
template <class Body>
void in_pieces(std::size_t count, const Body& body, std::size_t least = kLeastPiece) {
    const std::size_t pieces = piece_count(count, least);
    parallel_for(pieces, [&](std::size_t piece, std::size_t) {
        body(static_cast<std::uint32_t>(count * piece / pieces),
             static_cast<std::uint32_t>(count * (piece + 1) / pieces));
    });
}

/// Divides the numbers below `count` into pieces that start only where `may_start` allows. Returns the edges
/// of the pieces, from 0 to `count`.
template <class MayStart>
[[nodiscard]] std::vector<std::uint32_t> piece_edges(std::size_t count, const MayStart& may_start) {
    std::vector<std::uint32_t> edges{0};
    const std::size_t pieces = piece_count(count);
    for (std::size_t piece = 1; edges.back() < count; ++piece) {
        auto edge = std::max(static_cast<std::uint32_t>(count * piece / pieces), edges.back() + 1);
        while (edge < count && !may_start(edge)) ++edge;
        edges.push_back(edge);
    }
    return edges;
}

}  // namespace clonewheel::pbwt
