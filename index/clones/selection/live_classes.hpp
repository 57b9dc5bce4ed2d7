// An edit voids a few candidates and brings a few others. Selecting among all of them again would take most
// of the time that an editor can wait. So the candidates are kept by cluster, each with its classes.
#pragma once

#include <memory>
#include <vector>

#include "index/clones/repeats/search.hpp"
#include "index/clones/selection/ranking.hpp"
#include "index/clones/types/corpus_change.hpp"

namespace clonewheel::clones {

/// The candidates of one search, and the classes that are selected from them. It never changes, and shares
/// with the one that it was made from the clusters that both have.
class LiveClasses {
public:
    /// Those of no files.
    LiveClasses() = default;
    /// The `earlier` candidates but those with a fingerprint in `voided`, and the `added` ones. All
    /// candidates in files that the `change` removed must be void.
    LiveClasses(const Search& search, const LiveClasses& earlier, const CorpusChange& change,
                const FingerprintSet& voided, std::vector<Candidate> added);

    /// The classes_of_cluster() of all clusters.
    [[nodiscard]] std::vector<Ranked> classes() const;

private:
    struct Cluster;

    std::vector<std::shared_ptr<const Cluster>> clusters_;
};

}  // namespace clonewheel::clones
