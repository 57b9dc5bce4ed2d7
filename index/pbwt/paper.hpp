// The fast inversion needs a reference to be checked and timed against, so this is the pBWT as Kawanami,
// Iseri and I present it in "Inverting Parameterized Burrows-Wheeler Transform". Only `clonewheel pbwt`, the
// tests and the benchmark use it. Texts are prev-encoded with kFirstUse as everywhere, and the Order says
// only how their suffixes sort.
#pragma once

#include <span>
#include <stop_token>

#include "index/pbwt/encoding.hpp"
#include "index/pbwt/ranks.hpp"

namespace clonewheel::pbwt::paper {

struct Table {
    Array<TextPos> psa;
    Array<Row> lf;
    Array<Code> bwt;
};

/// Zero order has no fast construction, and is sorted by comparison. Throws as sort_suffixes() does.
[[nodiscard]] Table table_of(std::span<const Symbol> text, Order order, Ranks ranks = Ranks::Wrapped,
                             const std::stop_token& stop = {});

enum class Algorithm {
    Cubic,      ///< the paper's first: O(n³) time, O(n²) space
    Quadratic,  ///< its second: O(n²) time, O(n) space
    Fast,       ///< ours: O(n log n) time, O(n) space, and infinity order only
};

/// The text whose pBWT is `bwt`. The paper assumes that there is one; this transforms the result again,
/// and throws CorruptData unless that gives `bwt`.
[[nodiscard]] Array<Symbol> invert(std::span<const Code> bwt, Order order, Algorithm algorithm,
                                   Ranks ranks = Ranks::Wrapped, const std::stop_token& stop = {});

// The steps of invert(). Each throws CorruptData where it cannot go on, but does not notice every fault.

/// Extends all prefixes of the rotations by one symbol at a time, until they are whole.
[[nodiscard]] Array<Symbol> text_by_sorting_prefixes(std::span<const Code> bwt, Order order,
                                                     const std::stop_token& stop = {});
/// Does the same with only the last symbol of each prefix, until all differ.
[[nodiscard]] Array<Row> lf_by_refining_groups(std::span<const Code> bwt, Order order,
                                               const std::stop_token& stop = {});
/// Walks LF with a move-to-front list. O(n log n) time.
[[nodiscard]] Array<Symbol> text_from_lf(std::span<const Code> bwt, std::span<const Row> lf, Ranks ranks,
                                         const std::stop_token& stop = {});

}  // namespace clonewheel::pbwt::paper
