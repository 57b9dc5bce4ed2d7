#include "index/clones/selection/select.hpp"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <cmath>
#include <map>
#include <optional>
#include <queue>
#include <tuple>
#include <utility>

#include "base/sorted.hpp"
#include "index/clones/candidates/equal_text.hpp"
#include "index/clones/candidates/matching_code.hpp"
#include "index/clones/candidates/trim.hpp"
#include "index/clones/selection/selected_places.hpp"
#include "index/clones/selection/thresholds.hpp"

namespace clonewheel::clones {
namespace {

/// Two occurrences of a candidate that an already selected class reports as copies of each other.
/// `unreported_share` is how much of them that class leaves out: 0 means that the pair is no news.
struct Link {
    double unreported_share;
    std::uint32_t first;
    std::uint32_t second;

    friend auto operator<=>(const Link&, const Link&) = default;
};

/// How many tokens of an occurrence one class covers.
struct Share {
    std::uint32_t class_number;
    std::int64_t offset;
    std::uint32_t occurrence;
    std::uint32_t tokens;
};

/// Copies in a row cover a longer fragment together, and line up with it as the largest piece does.
std::vector<Share> shares_of(std::vector<Cover> covers) {
    std::ranges::sort(covers, {}, [](const Cover& c) {
        return std::tuple(c.occurrence, c.class_number, ~c.part.size(), c.offset);
    });
    std::vector<Share> shares;
    for (const Cover& cover : covers) {
        if (shares.empty() || shares.back().occurrence != cover.occurrence ||
            shares.back().class_number != cover.class_number)
            shares.push_back({cover.class_number, cover.offset, cover.occurrence, 0});
        shares.back().tokens += cover.part.size();
    }
    return shares;
}

std::vector<Link> links_of(const Candidate& candidate, const SelectedPlaces& selected_places) {
    std::vector<Share> covers = shares_of(selected_places.covers_of(candidate));
    std::ranges::sort(covers, {}, [](const Share& c) {
        return std::tuple(c.class_number, c.offset, ~c.tokens, c.occurrence);
    });
    const auto unreported_share = [&](const Share& cover) {
        return 1 - static_cast<double>(cover.tokens) / candidate.occurrences[cover.occurrence].tokens.size();
    };
    std::vector<Link> links;
    for (std::size_t at = 1, best = 0; at < covers.size(); ++at) {
        if (covers[at].class_number != covers[best].class_number ||
            covers[at].offset != covers[best].offset) {
            best = at;
        } else {
            links.push_back({std::max(unreported_share(covers[best]), unreported_share(covers[at])),
                             covers[best].occurrence, covers[at].occurrence});
        }
    }
    std::ranges::sort(links);
    return links;
}

/// How many unreported copies a candidate adds, in shares of its length: the weight of a minimum spanning
/// tree of its occurrences. Gives nothing if selected classes already report them all as copies
/// of each other.
std::optional<double> new_copies(const Search& search, const Candidate& candidate,
                                 const SelectedPlaces& selected_places) {
    const Occurrence& first = candidate.occurrences.front();
    const double clone_share = static_cast<double>(search.options.min_tokens - 1) / first.tokens.size();
    // That two whole functions match is news even if most of them has been reported.
    const bool whole = !candidate.is_near_miss() && search.unit_tree(first.file).is_function(first.tokens);
    const double slack = whole                      ? 0
                         : candidate.is_near_miss() ? kMaxUnreportedShareOfNearMiss
                                                    : std::min(kMaxUnreportedShare, clone_share);

    boost::disjoint_sets_with_storage<> sets(candidate.occurrences.size());
    std::size_t apart = candidate.occurrences.size() - 1;
    double copies = 0;
    double most_unreported = 0;
    for (const Link& link : links_of(candidate, selected_places)) {
        if (sets.find_set(link.first) == sets.find_set(link.second)) continue;
        sets.union_set(link.first, link.second);
        --apart;
        copies += most_unreported = link.unreported_share;
    }
    if (apart == 0 && most_unreported <= slack) return std::nullopt;
    return copies + static_cast<double>(apart);
}

/// The parts of a candidate's occurrences, counted from their starts, that the covers do not join yet.
std::vector<TokenRange> unjoined_parts(const Candidate& candidate, std::vector<Cover> covers) {
    std::ranges::sort(covers, {},
                      [](const Cover& c) { return std::tuple(c.class_number, c.offset, c.occurrence); });
    std::vector<std::uint32_t> edges{0, candidate.occurrences.front().tokens.size()};
    for (const Cover& cover : covers) edges.insert(edges.end(), {cover.part.begin, cover.part.end});
    sort_unique(edges);
    std::vector<TokenRange> parts;
    for (std::size_t edge = 1; edge < edges.size(); ++edge) {
        const TokenRange part{edges[edge - 1], edges[edge]};
        boost::disjoint_sets_with_storage<> sets(candidate.occurrences.size());
        std::size_t apart = candidate.occurrences.size() - 1;
        const Cover* last = nullptr;
        for (const Cover& cover : covers) {
            if (!cover.part.contains(part)) continue;
            if (last != nullptr && last->class_number == cover.class_number && last->offset == cover.offset &&
                sets.find_set(last->occurrence) != sets.find_set(cover.occurrence)) {
                sets.union_set(last->occurrence, cover.occurrence);
                --apart;
            }
            last = &cover;
        }
        if (apart == 0) continue;
        if (parts.empty() || parts.back().end < part.begin) parts.push_back(part);
        parts.back().end = part.end;
    }
    return parts;
}

/// One edit in a long copy leaves several repeats that overlap, since each holds for another renaming. So a
/// candidate is cut down to what it adds to the classes that it overlaps. Classes that lie within it are
/// commoner parts of it, and take nothing away. Gives nothing if the candidate stays as it is.
std::optional<std::vector<Candidate>> without_overlap(const Search& search, const Candidate& candidate,
                                                      const SelectedPlaces& selected_places) {
    const auto& [file, whole] = candidate.occurrences.front();
    if (candidate.is_near_miss() || search.unit_tree(file).is_function(whole)) return std::nullopt;
    std::vector<Cover> covers = selected_places.covers_of(candidate);
    std::erase_if(covers, [](const Cover& cover) { return !cover.sticks_out; });
    const std::vector<TokenRange> parts = unjoined_parts(candidate, std::move(covers));
    if (parts.size() == 1 && parts.front().size() == whole.size()) return std::nullopt;
    std::vector<Candidate> rest;
    for (const TokenRange part : parts) {
        if (part.size() < search.options.min_tokens) continue;
        Copies copies = candidate.occurrences;
        narrow(copies, {whole.begin + part.begin, whole.begin + part.end});
        (candidate.is_equal_text ? add_equal_text : add_matching_code)(search, std::move(copies), rest);
    }
    drop_unwanted(search, rest);
    return rest;
}

/// Drops each candidate whose occurrences are all those of another. Trimming makes many such.
void drop_subsets(std::vector<Candidate>& candidates) {
    std::ranges::sort(candidates, {}, [](const Candidate& c) {
        return std::make_tuple(~c.occurrences.size(), std::cref(c.occurrences), c.is_equal_text, ~c.substance,
                               c.similarity);
    });
    std::map<Occurrence, std::vector<std::size_t>> holders;  // of the first occurrences
    for (const Candidate& candidate : candidates) holders[candidate.occurrences.front()];
    std::vector<Candidate> kept;
    for (Candidate& candidate : candidates) {
        const auto holds_all = [&](std::size_t other) {
            return kept[other].is_near_miss() == candidate.is_near_miss() &&
                   std::ranges::all_of(candidate.occurrences, [&](const Occurrence& place) {
                       return std::ranges::binary_search(kept[other].occurrences, place);
                   });
        };
        if (std::ranges::any_of(holders[candidate.occurrences.front()], holds_all)) continue;
        for (const Occurrence& place : candidate.occurrences) {
            if (const auto held = holders.find(place); held != holders.end())
                held->second.push_back(kept.size());
        }
        kept.push_back(std::move(candidate));
    }
    candidates = std::move(kept);
}

bool is_wanted(const Search& search, const Candidate& candidate) {
    const auto any = [&](const auto& holds) { return std::ranges::any_of(candidate.occurrences, holds); };
    const auto has = [&](Purpose purpose) {
        return any([&](const Occurrence& place) { return search.corpus[place.file].purpose == purpose; });
    };
    return has(Purpose::Scanned) && (!search.is_against_others || has(Purpose::Against)) &&
           any([&](const Occurrence& place) {
               return search.code(place.file).layout.has_code_lines(place.tokens, search.options.min_lines);
           });
}

}  // namespace

void drop_unwanted(const Search& search, std::vector<Candidate>& candidates) {
    std::erase_if(candidates, [&](const Candidate& candidate) { return !is_wanted(search, candidate); });
}

double importance_of(std::uint32_t substance, double new_copies) {
    // The tenth copy of an idiom says less than the first copy of something ten times as long.
    return substance * std::min(new_copies, std::sqrt(new_copies));
}

std::vector<Selected> select(const Search& search, std::vector<Candidate> candidates) {
    drop_subsets(candidates);

    // A candidate's importance only falls as others are selected, so the queue holds upper bounds.
    // Ties go to the longer candidate, and then to one that is a whole unit.
    using Bound = std::tuple<bool, double, std::uint32_t, bool, std::size_t>;
    std::priority_queue<Bound> queue;
    const auto enqueue = [&](std::size_t index) {
        const Candidate& candidate = candidates[index];
        const auto copies = static_cast<double>(candidate.occurrences.size() - 1);
        const auto& [file, tokens] = candidate.occurrences.front();
        queue.emplace(candidate.is_near_miss(), importance_of(candidate.substance, copies), tokens.size(),
                      search.unit_tree(file).is_unit(tokens), index);
    };
    for (std::size_t index = 0; index < candidates.size(); ++index) enqueue(index);
    SelectedPlaces selected_places;
    std::vector<Selected> selected;
    while (!queue.empty()) {
        search.job.check();
        auto [near_miss, importance, length, is_unit, index] = queue.top();
        queue.pop();
        const std::optional<double> copies = new_copies(search, candidates[index], selected_places);
        if (!copies) continue;
        importance = importance_of(candidates[index].substance, *copies);
        if (const Bound bound{near_miss, importance, length, is_unit, index};
            !queue.empty() && bound < queue.top()) {
            queue.push(bound);
            continue;
        }
        if (auto rest = without_overlap(search, candidates[index], selected_places)) {
            for (Candidate& part : *rest) {
                candidates.push_back(std::move(part));
                enqueue(candidates.size() - 1);
            }
            continue;
        }
        selected_places.add(candidates[index]);
        selected.push_back({std::move(candidates[index]), importance});
    }
    return selected;
}

}  // namespace clonewheel::clones
