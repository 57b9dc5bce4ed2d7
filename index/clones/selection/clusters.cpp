#include "index/clones/selection/clusters.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <functional>
#include <utility>

namespace clonewheel::clones {

std::vector<std::vector<Candidate>> clusters_of(std::vector<Candidate> candidates) {
    struct Place {
        std::uint64_t begin;  ///< the file, and then the token
        std::uint32_t size;
        std::uint32_t candidate;
    };
    std::vector<Place> places;
    for (std::uint32_t candidate = 0; candidate < candidates.size(); ++candidate) {
        for (const auto& [file, tokens] : candidates[candidate].occurrences)
            places.push_back(
                {static_cast<std::uint64_t>(file) << 32 | tokens.begin, tokens.size(), candidate});
    }
    std::ranges::sort(places, {}, &Place::begin);

    boost::disjoint_sets_with_storage<> sets(candidates.size());
    std::uint64_t covered_to = 0;
    for (std::size_t at = 0; at < places.size(); ++at) {
        if (places[at].begin < covered_to) sets.union_set(places[at - 1].candidate, places[at].candidate);
        covered_to = std::max(covered_to, places[at].begin + places[at].size);
    }

    std::vector<std::vector<Candidate>> clusters(candidates.size());
    for (std::size_t at = 0; at < candidates.size(); ++at)
        clusters[sets.find_set(at)].push_back(std::move(candidates[at]));
    std::erase_if(clusters, [](const std::vector<Candidate>& cluster) { return cluster.empty(); });
    std::ranges::stable_sort(clusters, std::greater(), &std::vector<Candidate>::size);
    return clusters;
}

}  // namespace clonewheel::clones
