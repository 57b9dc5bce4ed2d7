#include "index/clones/bugs/forgotten_renames.hpp"

#include <algorithm>
#include <optional>
#include <tuple>
#include <utility>

#include "base/parallel.hpp"
#include "base/sorted.hpp"
#include "index/clones/bugs/score.hpp"

namespace clonewheel::clones {
namespace {

void add_if_suspect(const Leftover& leftover, Pairer& pairer, std::vector<Suspect>& found) {
    const std::optional<Score> score = score_of(leftover, pairer);
    if (!score) return;
    const auto& [original, copy] = std::tie(leftover.pairing.original, leftover.pairing.copy);
    const auto [left, right] = leftover.kept;
    const Name& name = copy.code->name(right);
    found.push_back({{.place = {copy.code->file(), {right, right + 1}},
                      .copy = {copy.code->file(), copy.tokens},
                      .original = {original.code->file(), original.tokens},
                      .original_place = {original.code->file(), {left, left + 1}},
                      .found = std::string(name.as_written()),
                      .expected = score->expected.substr(name.is_member() ? 1 : 0)},
                     score->points,
                     copy.code->find(score->expected) == nullptr});
}

}  // namespace

std::vector<Suspect> forgotten_renames(const RegionCode& code) {
    std::vector<Suspect> found;
    Pairer pairer(code);
    visit_leftovers(code, [&](const Leftover& leftover) { add_if_suspect(leftover, pairer, found); });
    return found;
}

std::vector<Suspect> forgotten_renames(const Search& search, std::vector<WholeCopy> copies) {
    std::erase_if(copies, [&](const WholeCopy& whole) {
        return role_of(search.corpus, whole.copy) == Role::Generated;
    });
    // Reading a region takes longer than judging a copy, so those of the same two regions go together.
    const auto regions = [&](const WholeCopy& whole) {
        return std::pair(Fragment{whole.copy.file, search.corpus.region_of(whole.copy).tokens},
                         Fragment{whole.original.file, search.corpus.region_of(whole.original).tokens});
    };
    std::ranges::sort(copies, {}, regions);
    const auto runs = runs_of(copies, regions);
    return parallel_collect<Suspect>(runs.size(), [&](std::size_t item, std::vector<Suspect>& found) {
        const auto [of_copy, of_original] = regions(runs[item].front());
        const RegionCode copy(search, of_copy);
        std::optional<RegionCode> other;
        const RegionCode& original = of_original == of_copy ? copy : other.emplace(search, of_original);
        Pairer pairer(copy);
        for (const WholeCopy& whole : runs[item]) {
            search.job.check();
            visit_leftovers(whole, original, copy,
                            [&](const Leftover& leftover) { add_if_suspect(leftover, pairer, found); });
        }
    });
}

std::vector<ForgottenRename> forgotten_renames(const Search& search, const SimilarCode& near_misses) {
    std::vector<ForgottenRename> all;
    for (const Suspect& suspect : forgotten_renames(search, whole_copies(search, near_misses))) {
        const Bug& bug = suspect.bug;
        // As released, a member has its dot here.
        const TokenStream& code = search.code(bug.place.file);
        const std::string name(code.names[code.tokens[bug.place.tokens.begin].name()]);
        all.push_back({bug.place.file, bug.place.tokens.begin, name,
                       (name.starts_with('.') ? "." : "") + bug.expected});
    }
    sort_unique(all, [](const ForgottenRename& at) { return std::pair(at.file, at.token); });
    return all;
}

}  // namespace clonewheel::clones
