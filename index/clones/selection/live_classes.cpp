#include "index/clones/selection/live_classes.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "base/parallel.hpp"
#include "base/sorted.hpp"
#include "index/clones/repeats/fingerprints.hpp"
#include "index/clones/selection/classes.hpp"
#include "index/clones/selection/clusters.hpp"

namespace clonewheel::clones {
namespace {

/// The tokens that any of the candidates has; ascending and apart.
std::vector<Occurrence> code_of(std::span<const Candidate> candidates) {
    std::vector<Occurrence> code;
    for (const Candidate& candidate : candidates)
        code.insert(code.end(), candidate.occurrences.begin(), candidate.occurrences.end());
    unite(code);
    code.shrink_to_fit();
    return code;
}

/// `code` is ascending and apart.
bool overlaps(std::span<const Occurrence> code, const Occurrence& place) {
    const auto next = std::ranges::upper_bound(
        code, std::pair(place.file, place.tokens.begin), {},
        [](const Occurrence& part) { return std::pair(part.file, part.tokens.end); });
    return next != code.end() && next->file == place.file && next->tokens.overlaps(place.tokens);
}

}  // namespace

struct LiveClasses::Cluster {
    Cluster(const Search& search, std::vector<Candidate> members)
        : candidates(std::move(members)),
          code(code_of(candidates)),
          classes(classes_of_cluster(search, candidates)) {}

    Cluster(const Cluster& earlier, const CorpusChange& change) : Cluster(earlier) {
        for (Candidate& candidate : candidates) change.renumber(candidate.occurrences);
        change.renumber(code);
        for (Ranked& ranked : classes) change.renumber(ranked.clone.occurrences);
    }

    std::vector<Candidate> candidates;
    std::vector<Occurrence> code;
    std::vector<Ranked> classes;
};

LiveClasses::LiveClasses(const Search& search, const LiveClasses& earlier, const CorpusChange& change,
                         const FingerprintSet& voided, std::vector<Candidate> added) {
    const std::vector<Occurrence> added_code =
        earlier.clusters_.empty() ? std::vector<Occurrence>() : code_of(added);
    const auto is_void = [&](const Candidate& candidate) { return voided.contains(candidate.fingerprint); };
    const auto meets_added = [&](Occurrence place) {
        change.renumber(place.file);
        return overlaps(added_code, place);
    };
    std::vector<Candidate> to_select = std::move(added);
    for (const std::shared_ptr<const Cluster>& cluster : earlier.clusters_) {
        if (std::ranges::none_of(cluster->candidates, is_void) &&
            std::ranges::none_of(cluster->code, meets_added)) {
            clusters_.push_back(change.shifts_ids() ? std::make_shared<const Cluster>(*cluster, change)
                                                    : cluster);
            continue;
        }
        for (const Candidate& candidate : cluster->candidates) {
            if (!is_void(candidate)) change.renumber(to_select.emplace_back(candidate).occurrences);
        }
    }

    std::vector<std::vector<Candidate>> clusters = clusters_of(std::move(to_select));
    const std::size_t kept = clusters_.size();
    clusters_.resize(kept + clusters.size());
    parallel_for(clusters.size(), [&](std::size_t item, std::size_t) {
        clusters_[kept + item] = std::make_shared<const Cluster>(search, std::move(clusters[item]));
    });
}

std::vector<Ranked> LiveClasses::classes() const {
    std::vector<Ranked> all;
    for (const std::shared_ptr<const Cluster>& cluster : clusters_)
        all.insert(all.end(), cluster->classes.begin(), cluster->classes.end());
    return all;
}

}  // namespace clonewheel::clones
