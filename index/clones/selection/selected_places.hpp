// Selection and ranking both ask how much of a candidate the classes selected so far already report. The
// selected occurrences are indexed by position, so that the answer needs no pass over all classes.
#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "index/clones/repeats/search.hpp"

namespace clonewheel::clones {

/// A piece of a candidate's occurrence that a selected class covers.
struct Cover {
    std::uint32_t class_number;  ///< in the order of selection
    /// Where the class's occurrence starts, from the start of the candidate's. Two covers join their
    /// occurrences only if they line up.
    std::int64_t offset;
    std::uint32_t occurrence;  ///< its number in the candidate
    TokenRange part;           ///< from the start of the candidate's occurrence
    bool sticks_out;           ///< the class's occurrence has tokens outside the candidate's
};

/// The occurrences of the classes selected so far, by the blocks of tokens that they touch.
class SelectedPlaces {
public:
    void add(const Candidate& candidate);

    /// A cover for each overlap of a selected occurrence with one of the candidate's, in the order of
    /// the candidate's occurrences.
    [[nodiscard]] std::vector<Cover> covers_of(const Candidate& candidate) const;

private:
    struct Entry {
        TokenRange tokens;
        std::uint32_t class_number;
        bool near_miss;
    };

    std::unordered_map<std::uint64_t, std::vector<Entry>> blocks_;
    std::uint32_t count_ = 0;
};

}  // namespace clonewheel::clones
