// The outline is written from a list of items, so that Objective-C can rewrite that list first.
#pragma once

#include <cstdint>

namespace clonewheel::parsers {

/// A lexeme that the grammar is to see.
struct OutlineItem {
    static constexpr std::uint32_t kNone = ~std::uint32_t{0};

    std::uint32_t lexeme = 0;
    std::uint32_t closer = kNone;  ///< for a bracket that holds no statement, the item that closes it
    char sign = 0;                 ///< a symbol's character, if it has only one
};

}  // namespace clonewheel::parsers
