// Renamed copies have different names but the same prev-encoding, so the index works on encodings, and these
// functions convert to and from them. In a p-string, a symbol below kParameter is static, and any other is
// the name of a parameter.
#pragma once

#include <span>
#include <stop_token>

#include "index/pbwt/types.hpp"

namespace clonewheel::pbwt {

/// Where the mark of a first use sorts. Static symbols come first in both orders.
enum class Order {
    Zero,      ///< before the distances, as in Baker's encoding: the mark is kParameter + 0
    Infinity,  ///< after them, as Kim and Cho have it: the mark is kFirstUse
};

[[nodiscard]] constexpr Symbol first_use(Order order) {
    return order == Order::Zero ? kParameter : kFirstUse;
}

/// Replaces each parameter by the distance to its previous use, or by the mark.
[[nodiscard]] Array<Symbol> prev_encode(std::span<const Symbol> p_string, Order order = Order::Infinity);

/// Whether a one-to-one renaming of parameters turns one p-string into the other.
[[nodiscard]] bool p_match(std::span<const Symbol> a, std::span<const Symbol> b);

/// The smallest p-string with this prev-encoding, in either order. Its names count from kParameter.
[[nodiscard]] Array<Symbol> smallest_p_string(std::span<const Symbol> encoding);

/// The mirror image of a prev-encoding in infinity order: kParameter + the distance to a parameter's next
/// use, or kNone.
[[nodiscard]] Array<Symbol> next_encode(std::span<const Symbol> text, const std::stop_token& stop = {});

}  // namespace clonewheel::pbwt
