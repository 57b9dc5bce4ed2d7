// PMD CPD matches tokens only if their texts, which it calls images, are equal. To let it find renamed
// copies, a name's image is the distance to its last use in the same function. Two functions then have equal
// images exactly when one is a consistent renaming of the other.
#pragma once

#include <cstdint>
#include <vector>

#include "corpus/token_stream.hpp"

namespace clonewheel::pmd {

/// For each name, how many tokens back its last use in the same scope is; 0 for a first use, and for what is
/// no name. A token's scope is the innermost function that holds it, else the outermost unit, else the file.
[[nodiscard]] std::vector<std::uint32_t> distances_within_functions(const TokenStream& code);

}  // namespace clonewheel::pmd
