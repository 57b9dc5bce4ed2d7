#include "index/clones/selection/classes.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "base/parallel.hpp"
#include "index/clones/selection/select.hpp"
#include "index/clones/syntax/shape.hpp"

namespace clonewheel::clones {
namespace {

std::vector<Selected> select_all(std::vector<Candidate> candidates) {
    std::ranges::sort(candidates, {},
                      [](const Candidate& c) { return std::tie(c.occurrences, c.similarity); });
    std::vector<Selected> selected;
    for (Candidate& candidate : candidates) {
        const double importance =
            importance_of(candidate.substance, static_cast<double>(candidate.occurrences.size() - 1));
        selected.push_back({std::move(candidate), importance});
    }
    return selected;
}

/// Gives each forgotten rename to the first near miss that holds its place.
void attach_forgotten_renames(std::span<const ForgottenRename> forgotten, std::vector<Ranked>& classes) {
    const auto place_of = [](const ForgottenRename& rename) { return std::pair(rename.file, rename.token); };
    std::vector<bool> given(forgotten.size());
    for (auto& [clone, score] : classes) {
        if (clone.kind != Kind::NearMiss) continue;
        for (const auto& [file, tokens] : clone.occurrences) {
            auto rename = std::ranges::lower_bound(forgotten, std::pair(file, tokens.begin), {}, place_of);
            for (; rename != forgotten.end() && place_of(*rename) < std::pair(file, tokens.end); ++rename) {
                if (!given[rename - forgotten.begin()]) clone.forgotten_renames.push_back(*rename);
                given[rename - forgotten.begin()] = true;
            }
        }
    }
}

}  // namespace

CloneClass class_of(const Corpus& corpus, Candidate candidate) {
    CloneClass clone{
        .id = shape_hash(corpus, candidate.occurrences.front()),
        .kind = candidate.is_near_miss() ? Kind::NearMiss : kind_of(corpus, candidate.occurrences),
        .occurrences = std::move(candidate.occurrences),
        .similarity = candidate.similarity,
        .is_only_equal_text = candidate.is_equal_text};
    clone.role = role_of(corpus, clone.occurrences);
    std::uint32_t most_lines = 0;
    for (const Occurrence& place : clone.occurrences) {
        const std::uint32_t lines = code_lines_of(corpus, place);
        clone.saved_lines += std::min(lines, most_lines);
        most_lines = std::max(lines, most_lines);
        clone.tokens = std::max(clone.tokens, place.tokens.size());
    }
    return clone;
}

std::vector<Ranked> classes_of_cluster(const Search& search, std::vector<Candidate> cluster) {
    std::vector<Selected> selected =
        search.options.all ? select_all(std::move(cluster)) : select(search, std::move(cluster));
    const std::vector<double> scores = ranking_scores(search, selected);
    std::vector<Ranked> classes(selected.size());
    parallel_for(selected.size(), [&](std::size_t item, std::size_t) {
        search.job.check();
        classes[item] = {class_of(search.corpus, std::move(selected[item].candidate)), scores[item]};
    });
    return classes;
}

void finish_classes(const Search& search, std::span<const ForgottenRename> forgotten,
                    std::vector<Ranked>& classes) {
    attach_forgotten_renames(forgotten, classes);
    if (!search.options.all) demote_repeated_subjects(search, classes);
}

std::vector<CloneClass> in_order_of_report(std::vector<std::vector<Ranked>> by_group) {
    std::vector<Ranked*> ranked;
    for (std::vector<Ranked>& some : by_group) {
        for (Ranked& next : some) ranked.push_back(&next);
    }
    std::ranges::sort(ranked, ranks_before);
    std::vector<CloneClass> classes;
    classes.reserve(ranked.size());
    for (Ranked* next : ranked) classes.push_back(std::move(next->clone));
    return classes;
}

}  // namespace clonewheel::clones
