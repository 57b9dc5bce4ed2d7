#include "index/clones/bugs/suspects.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "base/parallel.hpp"
#include "base/sorted.hpp"
#include "index/clones/bugs/forgotten_renames.hpp"
#include "index/clones/bugs/repetitions.hpp"
#include "index/clones/bugs/weights.hpp"

namespace clonewheel::clones {
namespace {

/// Nobody pastes into a generated file.
bool may_have_bugs(const SourceFile& file) {
    return file.purpose == Purpose::Scanned && file.has_spellings() && file.role != Role::Generated;
}

void add_repetitions(const RegionCode& code, const Precedences& precedences, std::vector<Suspect>& found) {
    const Expressions expressions(code, precedences);
    std::vector<Repetition> repetitions;
    for (const auto add :
         {add_repeated_operands, add_repeated_branches, add_repeated_targets, add_repeated_variables})
        add(expressions, repetitions);
    for (const auto& [first, second, confidence, expected] : repetitions) {
        // Tests do odd things on purpose.
        const bool is_likely = confidence == Confidence::Likely && !code.is_test(second.begin);
        const Fragment place{code.file(), second};
        const Fragment original{code.file(), first};
        found.push_back({{.rule = BugRule::Repeated,
                          .place = place,
                          .copy = place,
                          .original = original,
                          .original_place = original,
                          .expected = std::string(expected == nullptr ? "" : expected->as_written())},
                         is_likely ? weights::kLikelyRepetition : weights::kPossibleRepetition});
    }
}

/// In the regions that `stretches` are parts of.
std::vector<Suspect> within_regions(const Search& search, std::span<const Fragment> stretches) {
    std::vector<Fragment> regions;
    for (const Fragment& stretch : stretches) {
        if (may_have_bugs(search.corpus[stretch.file]))
            regions.push_back({stretch.file, search.corpus.region_of(stretch).tokens});
    }
    sort_unique(regions);
    const Precedences precedences(*search.corpus.vocabulary);
    return parallel_collect<Suspect>(regions.size(), [&](std::size_t item, std::vector<Suspect>& found) {
        search.job.check();
        const RegionCode code(search, regions[item]);
        append(found, forgotten_renames(code));
        add_repetitions(code, precedences, found);
    });
}

std::vector<Suspect> without_unwanted(const Search& search, std::vector<Suspect> suspects) {
    std::erase_if(suspects, [&](const Suspect& suspect) {
        const Bug& bug = suspect.bug;
        return suspect.points < weights::kPossible || !may_have_bugs(search.corpus[bug.place.file]) ||
               !search.scope.contains(bug.place) || !search.scope.contains(bug.original_place);
    });
    return suspects;
}

/// Those that lie in files which are still there, with the ids that these have now.
std::vector<Suspect> carried_over(std::span<const Suspect> earlier, const CorpusChange& change) {
    std::vector<Suspect> kept;
    for (const Suspect& suspect : earlier) {
        if (!change.later_id(suspect.bug.copy.file) || !change.later_id(suspect.bug.original.file)) continue;
        Bug& bug = kept.emplace_back(suspect).bug;
        for (Fragment* part : {&bug.place, &bug.copy, &bug.original, &bug.original_place})
            change.renumber(part->file);
    }
    return kept;
}

}  // namespace

Suspects::Suspects(const Search& search, const Suspects& earlier, const CorpusChange& change) {
    if (search.evidence != Evidence::Shape) return;
    std::vector<Fragment> added;
    std::ranges::copy_if(search.scope.stretches(), std::back_inserter(added), [&](const Fragment& stretch) {
        return std::ranges::binary_search(change.added(), stretch.file);
    });
    within_regions_ = carried_over(earlier.within_regions_, change);
    parallel_invoke([&] { append(within_regions_, without_unwanted(search, within_regions(search, added))); },
                    [&] { update_whole_copies(search, earlier, change, added); });
}

/// Compares again the functions that have the same tokens as one that came or went.
void Suspects::update_whole_copies(const Search& search, const Suspects& earlier, const CorpusChange& change,
                                   std::span<const Fragment> added) {
    std::vector<std::uint64_t> changed;
    for (const auto& [tokens, place] : earlier.functions_) {
        if (const std::optional<FileId> file = change.later_id(place.file)) {
            functions_.push_back({tokens, {*file, place.tokens}});
        } else {
            changed.push_back(tokens);
        }
    }
    const auto kept = std::ssize(functions_);
    for (const HashedFunction& function : functions_in(search, added)) {
        functions_.push_back(function);
        changed.push_back(function.tokens);
    }
    std::ranges::inplace_merge(functions_, functions_.begin() + kept);
    sort_unique(changed);

    std::vector<HashedFunction> affected;
    for (const std::uint64_t tokens : changed) {
        std::ranges::copy(std::ranges::equal_range(functions_, tokens, {}, &HashedFunction::tokens),
                          std::back_inserter(affected));
    }
    in_whole_copies_ = carried_over(earlier.in_whole_copies_, change);
    std::erase_if(in_whole_copies_, [&](const Suspect& suspect) {
        return std::ranges::binary_search(changed, hash_of_shapes(search, suspect.bug.copy));
    });
    append(in_whole_copies_,
           without_unwanted(search, forgotten_renames(search, whole_copies(search, affected))));
}

std::vector<Suspect> Suspects::all() const {
    return concatenated<Suspect>({within_regions_, in_whole_copies_});
}

}  // namespace clonewheel::clones
