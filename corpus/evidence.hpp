// Two functions of the same shape are seldom alike by chance, but any two forms or style rules are. So each
// group of languages says how much more than their shape two fragments must share to count as copies.
#pragma once

#include <cstdint>

namespace clonewheel {

enum class Evidence : std::uint8_t {
    Shape,      ///< names and values may all differ
    Spellings,  ///< most names and values must be the same
    Text,       ///< all of them must
};

}  // namespace clonewheel
