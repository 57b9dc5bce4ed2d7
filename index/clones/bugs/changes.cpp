#include "index/clones/bugs/changes.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "base/sorted.hpp"

namespace clonewheel::clones {

Changes changes_of(const Leftover& leftover) {
    const auto& [pairing, kept, change, substitution] = leftover;
    const Name* found = &pairing.old_name(kept);
    Changes changes;
    for (const TokenPair pair : pairing.names) {
        if (pair.right == kept.right) continue;
        const Name& before = pairing.old_name(pair);
        const bool applies = substitution.has_old(before);
        if (pairing.is_kept(pair)) {
            if (applies) ++(&before == found ? changes.same_name_kept : changes.other_names_kept);
        } else if (applies && substitution.has_new(pairing.new_name(pair))) {
            ++changes.made;
            changes.of_same_name += &before == found ? 1 : 0;
            changes.before += pair.right < kept.right ? 1 : 0;
        } else {
            ++(applies && !substitution.has_old(pairing.new_name(pair)) ? changes.made_otherwise
                                                                        : changes.unrelated);
        }
    }
    return changes;
}

bool breaks_renaming(const Leftover& leftover) {
    const Pairing& pairing = leftover.pairing;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> renaming;
    for (const auto [left, right] : pairing.names) {
        if ((*pairing.copy.code)[right] != (*pairing.copy.code)[leftover.kept.right])
            renaming.emplace_back(pairing.original.code->name_index(left),
                                  pairing.copy.code->name_index(right));
    }
    sort_unique(renaming);
    return std::ranges::adjacent_find(renaming, {}, [](const auto& names) { return names.first; }) !=
           renaming.end();
}

}  // namespace clonewheel::clones
