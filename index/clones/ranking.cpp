#include "index/clones/ranking.hpp"

#include <algorithm>
#include <cmath>

#include "base/parallel.hpp"
#include "index/clones/declarations.hpp"
#include "index/clones/spellings.hpp"
#include "index/clones/taken.hpp"

// A class's importance is multiplied by a factor from 0 to 1 for each reason why it may be of less use.
namespace clonewheel::clones {
namespace {

/// About what is left of each copy once they are merged: a call, or the head of a function.
constexpr double kTokensOfCall = 25;
constexpr double kLeastForSize = 0.2;
constexpr double kWithNoSpellingInCommon = 0.25;
constexpr std::size_t kCopiesCompared = 4;
constexpr double kWithOneCopyInReach = 0.25;
constexpr double kForDeclarations = 0.4;
constexpr double kForRaggedEdges = 0.75;
constexpr double kIfShownAlready = 0.3;

double between(double least, double share) {
    return least + (1 - least) * share;
}

double for_size(const Candidate& candidate) {
    return std::max(kLeastForSize, 1 - kTokensOfCall / std::max(candidate.substance, 1U));
}

/// Copies with few names and values in common need many parameters, and may be alike by chance.
double for_spellings(const Corpus& corpus, const Copies& copies) {
    const Spellings first = names_and_values_in(corpus, copies.front());
    const std::size_t compared = std::min(copies.size() - 1, kCopiesCompared);
    double shares = 0;
    for (std::size_t number = 1; number <= compared; ++number) {
        const Occurrence& copy = copies[number * (copies.size() - 1) / compared];
        const bool is_known = corpus[copy.file].has_spellings && corpus[copies.front().file].has_spellings;
        shares += is_known ? share_in_common(first, names_and_values_in(corpus, copy)) : 1;
    }
    const double share = shares / static_cast<double>(compared);
    return between(kWithNoSpellingInCommon, share * share);
}

/// A class is listed under its first role. Its copies in later roles are no reason to act, nor are those in
/// code that is never changed again.
double for_copies_in_reach(const Corpus& corpus, const Copies& copies) {
    Role first = kRoles.back();
    for (const Occurrence& copy : copies) first = std::min(first, role_of(corpus, copy));
    const auto in_reach = std::ranges::count_if(copies, [&](const Occurrence& copy) {
        return role_of(corpus, copy) == first && !corpus[copy.file].is_frozen;
    });
    return (in_reach > 1 ? std::sqrt(in_reach - 1) : kWithOneCopyInReach) / std::sqrt(copies.size() - 1);
}

/// A fragment that closes or opens a block without the other end of it cannot be moved as it is.
double for_edges(const Search& search, const Occurrence& fragment) {
    int depth = 0;
    for (const Token token : search.code(fragment.file).slice(fragment.tokens))
        depth += search.kinds.nesting(token);
    return depth == 0 ? 1 : kForRaggedEdges;
}

/// The share of a candidate's tokens that lie in no class selected before it.
double unshown_share(const Candidate& candidate, const Taken& taken) {
    std::vector<Cover> covers = taken.covers_of(candidate);
    std::ranges::sort(covers, {}, [](const Cover& cover) { return std::pair(cover.occurrence, cover.part); });
    double shown = 0;
    std::uint32_t end = 0;
    for (std::size_t at = 0; at < covers.size(); ++at) {
        if (at > 0 && covers[at - 1].occurrence != covers[at].occurrence) end = 0;
        shown += std::max(covers[at].part.end, end) - std::max(covers[at].part.begin, end);
        end = std::max(covers[at].part.end, end);
    }
    double all = 0;
    for (const Occurrence& copy : candidate.occurrences) all += copy.tokens.size();
    return 1 - shown / all;
}

}  // namespace

std::vector<double> worth_of(const Search& search, std::span<const Selected> selected) {
    std::vector<double> worth(selected.size());
    parallel_for(selected.size(), [&](std::size_t item, std::size_t) {
        search.job.check();
        const auto& [candidate, importance] = selected[item];
        const Occurrence& first = candidate.occurrences.front();
        worth[item] = importance * for_copies_in_reach(search.corpus, candidate.occurrences);
        if (search.options.all) return;
        worth[item] *= for_size(candidate) * for_spellings(search.corpus, candidate.occurrences) *
                       for_edges(search, first) *
                       (is_run_of_declarations(search, first) ? kForDeclarations : 1);
    });
    Taken taken;
    for (std::size_t item = 0; item < selected.size() && !search.options.all; ++item) {
        worth[item] *= between(kIfShownAlready, unshown_share(selected[item].candidate, taken));
        taken.add(selected[item].candidate);
    }
    return worth;
}

}  // namespace clonewheel::clones
