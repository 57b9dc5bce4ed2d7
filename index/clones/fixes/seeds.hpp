// A change has a few fixes, and the corpus millions of tokens. So the corpus is not indexed: the shapes at
// the edits go in a table, and one pass over the corpus looks each of its windows up there.
#pragma once

#include <compare>
#include <span>
#include <unordered_map>
#include <vector>

#include "index/clones/fixes/fixes.hpp"

namespace clonewheel::clones {

/// A place where a file has the shape that the start or the end of an edit had.
struct Seed {
    std::uint32_t fix = 0;
    std::uint32_t edit = 0;  ///< of that fix
    std::uint32_t at = 0;    ///< where the edit's lines would start

    friend auto operator<=>(const Seed&, const Seed&) = default;
};

class SeedTable {
public:
    explicit SeedTable(std::span<const Fix> fixes);

    /// Ascending, and each once.
    [[nodiscard]] std::vector<Seed> seeds_in(const TokenStream& code) const;

private:
    struct Window {
        std::uint32_t fix;
        std::uint32_t edit;
        std::uint32_t reach;  ///< from the start of the edit to the end of the window
    };
    std::unordered_multimap<std::uint64_t, Window> windows_;
    std::vector<bool> may_be_there_;  ///< by some bits of a hash, which spares most lookups
};

}  // namespace clonewheel::clones
