// A slip shows only beside the code that it was copied from. A Pairing says which name of a copy stands for
// which of its original, whether the two are a line each or whole functions.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "index/clones/bugs/region_code.hpp"
#include "index/clones/near_misses/compare.hpp"

namespace clonewheel::clones {

struct Pairing {
    struct Side {
        const RegionCode* code = nullptr;
        TokenRange tokens;  ///< what was copied
        /// That and the statement or function around it, as far as the other side is not in it too.
        TokenRange surroundings;
    };

    Side original;
    Side copy;
    std::vector<TokenPair> names;  ///< `left` is a token of the original's file, `right` one of the copy's
    std::uint32_t matches = 0;     ///< tokens that match in shape
    std::uint32_t edits = 0;       ///< places where the shapes differ
    bool is_whole = false;         ///< the sides are whole functions, or as long

    /// Nothing tells which side was written first, so each is tried as the copy.
    void swap_sides();
    /// Pairs two tokens of the same shape.
    void add(TokenPair pair);

    [[nodiscard]] const Name& old_name(TokenPair pair) const { return original.code->name(pair.left); }
    [[nodiscard]] const Name& new_name(TokenPair pair) const { return copy.code->name(pair.right); }
    [[nodiscard]] bool is_kept(TokenPair pair) const {
        return original.code == copy.code ? (*copy.code)[pair.left] == (*copy.code)[pair.right]
                                          : old_name(pair).text == new_name(pair).text;
    }
};

/// Pairs the code around two like places of one region, clause by clause. Keeps its memory between calls.
class Pairer {
public:
    /// In a run of like clauses it is open where a copy starts, so it may be sought to either side first.
    enum class Growth { BackwardFirst, ForwardFirst };

    explicit Pairer(const RegionCode& code);

    /// False if even the clauses of the `seed` are not alike. Its left token, the original's, comes first.
    [[nodiscard]] bool pair(TokenPair seed, Growth growth = Growth::BackwardFirst);

    [[nodiscard]] Pairing& pairing() { return pairing_; }
    /// The tokens around the right one of the seed that match without a gap, within its clause.
    [[nodiscard]] TokenRange core() const { return core_; }
    /// Whether growth ended because the copy reached its original.
    [[nodiscard]] bool sides_met() const { return sides_met_; }

private:
    [[nodiscard]] bool pair_core(TokenPair seed);
    [[nodiscard]] bool pair_clauses(TokenRange left, TokenRange right);
    [[nodiscard]] std::uint32_t common_start(TokenRange left, TokenRange right) const;
    void add_run(TokenPair first, std::uint32_t length);
    void grow(int direction, TokenRange left_bounds, TokenRange right_bounds);
    void pair_heads(const Unit& left, const Unit& right);
    [[nodiscard]] std::uint32_t head_of(const Unit& unit);

    const RegionCode& code_;
    Pairing pairing_;
    TokenRange core_;
    bool sides_met_ = false;
    std::vector<std::uint32_t> heads_;  ///< by the clause that a function starts in; 0 if not yet known
};

}  // namespace clonewheel::clones
