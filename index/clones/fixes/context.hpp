// The copy that a fix should have reached is often too short to be a clone class, or differs a few lines
// further on. What counts is the code right around the edit, so a match is grown outwards from there, and
// weighed by how unlikely it is to be chance.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "corpus/token_stream.hpp"
#include "index/clones/near_misses/compare.hpp"

namespace clonewheel::clones {

/// Code in which a match may grow.
struct Surroundings {
    const TokenStream& code;
    TokenRange tokens;
};

struct ContextMatch {
    std::uint32_t at = 0;       ///< where the edit's lines start in the copy
    std::uint32_t ahead = 0;    ///< how many tokens match before those lines
    std::uint32_t behind = 0;   ///< and after them
    int evidence = 0;           ///< in the points of thresholds.hpp
    std::vector<Rename> names;  ///< each name of the original with its partner, which may be equal
};

/// Lays `lines` of the original over the copy's tokens from `at` on. Nothing unless they have the same shape,
/// and the same edges.
[[nodiscard]] std::optional<ContextMatch> match_context(const Surroundings& original, TokenRange lines,
                                                        const Surroundings& copy, std::uint32_t at);

}  // namespace clonewheel::clones
