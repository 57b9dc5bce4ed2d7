// The rules for bugs know nothing of each other. This runs them on a group of languages. Each reads one
// region, or two functions with the same tokens, so most of what they found still holds after an edit, and is
// kept.
#pragma once

#include <vector>

#include "index/clones/bugs/suspect.hpp"
#include "index/clones/bugs/whole_copies.hpp"
#include "index/clones/repeats/search.hpp"
#include "index/clones/types/corpus_change.hpp"

namespace clonewheel::clones {

/// What the rules `forgotten-rename` and `repeated` find in the scanned code of one group.
class Suspects {
public:
    /// Those of no files.
    Suspects() = default;
    /// `earlier` are those before the `change`, under the same options.
    Suspects(const Search& search, const Suspects& earlier, const CorpusChange& change);

    /// In no useful order.
    [[nodiscard]] std::vector<Suspect> all() const;

private:
    void update_whole_copies(const Search& search, const Suspects& earlier, const CorpusChange& change,
                             std::span<const Fragment> added);

    std::vector<HashedFunction> functions_;  ///< ascending
    std::vector<Suspect> within_regions_;
    std::vector<Suspect> in_whole_copies_;
};

}  // namespace clonewheel::clones
