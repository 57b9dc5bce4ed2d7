#include "index/clones/selection/ranking.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <tuple>

#include "base/parallel.hpp"
#include "base/sorted.hpp"
#include "index/clones/candidates/declarations.hpp"
#include "index/clones/selection/selected_places.hpp"
#include "index/clones/selection/thresholds.hpp"
#include "index/clones/syntax/signature.hpp"
#include "index/clones/syntax/spellings.hpp"

// A class's importance is multiplied by a factor from 0 to 1 for each reason why it may be of less use.
namespace clonewheel::clones {
namespace {

double between(double least, double share) {
    return least + (1 - least) * share;
}

/// The heads of functions stay when their bodies are merged, so a thin wrapper gains nothing.
double wrapper_factor(const Search& search, const Occurrence& fragment) {
    const FileId file = fragment.file;
    const TokenRange range = fragment.tokens;
    const UnitTree& unit_tree = search.unit_tree(file);
    const TokenStream& code = search.code(file);
    double staying = 0;
    std::uint32_t done = range.begin;
    const auto add = [&](TokenRange function) {
        const Signature signature = signature_of(code, *search.corpus.vocabulary, function);
        if (function.begin < done || signature.name.empty()) return;
        staying += signature.tokens.end - function.begin + kTokensOfCall;
        done = function.end;
    };
    if (const TokenRange first = unit_tree.function_at_start(range); !first.empty()) add(first);
    for (const Unit& unit : unit_tree.starting_in(range)) {
        if (unit.is_function && range.contains(unit.tokens)) add(unit.tokens);
    }
    return std::max(kLeastForSize, 1 - std::max(staying, kTokensOfCall) / range.size());
}

double branch_factor(const Search& search, const Occurrence& fragment) {
    const auto branches = std::ranges::count(search.code(fragment.file).slice(fragment.tokens),
                                             SymbolKind::Control, std::cref(search.kinds));
    return between(kWithoutBranches, std::min(static_cast<double>(branches) / kEnoughBranches, 1.0));
}

/// Copies with few names and values in common need many parameters, and may be alike by chance.
double spelling_factor(const Corpus& corpus, const Copies& copies) {
    const Spellings first = names_and_values_in(corpus, copies.front());
    const std::size_t compared = std::min(copies.size() - 1, kCopiesCompared);
    double shares = 0;
    for (std::size_t number = 1; number <= compared; ++number) {
        const Occurrence& copy = copies[number * (copies.size() - 1) / compared];
        const bool is_known =
            corpus[copy.file].has_spellings() && corpus[copies.front().file].has_spellings();
        shares += is_known ? share_in_common(first, names_and_values_in(corpus, copy)) : 1;
    }
    const double share = shares / static_cast<double>(compared);
    return between(kWithNoSpellingInCommon, share * share);
}

/// A class is listed under its first role. Its copies in later roles are no reason to act, nor are those in
/// code that is never changed again.
double maintenance_factor(const Corpus& corpus, const Copies& copies) {
    const Role first = role_of(corpus, copies);
    const auto maintained = std::ranges::count_if(copies, [&](const Occurrence& copy) {
        return role_of(corpus, copy) == first && !corpus[copy.file].is_frozen;
    });
    return (maintained > 1 ? std::sqrt(maintained - 1) : kWithOneMaintainedCopy) /
           std::sqrt(copies.size() - 1);
}

/// A fragment that closes or opens a block without the other end of it cannot be moved as it is.
double edge_factor(const Search& search, const Occurrence& fragment) {
    int depth = 0;
    for (const Token token : search.code(fragment.file).slice(fragment.tokens))
        depth += search.kinds.nesting(token);
    return depth == 0 ? 1 : kForRaggedEdges;
}

/// The share of a candidate's tokens that lie in no class selected before it.
double share_outside_selected(const Candidate& candidate, const SelectedPlaces& selected_places) {
    std::vector<Cover> covers = selected_places.covers_of(candidate);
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

/// What a class is about, as a reader would say it.
struct Subject {
    /// The files of its copies; or, where all are in one, the functions or statements that they start in.
    std::vector<Occurrence> holders;
    Spellings spellings;

    Subject(const Search& search, const Copies& copies)
        : spellings(names_and_values_in(search.corpus, copies.front())) {
        const bool is_in_one_file = copies.front().file == copies.back().file;
        for (const auto& [file, tokens] : copies) {
            const UnitTree& unit_tree = search.unit_tree(file);
            TokenRange holder = is_in_one_file ? tokens : TokenRange{};
            for (const Unit* unit = unit_tree.around(tokens.begin); is_in_one_file && unit != nullptr;
                 unit = unit_tree.parent(*unit)) {
                if (unit->is_function) holder = unit->tokens;
            }
            holders.push_back({file, holder});
        }
        sort_unique(holders);
        if (!search.corpus[copies.front().file].has_spellings()) spellings.clear();
    }

    /// From 0 for another subject to 1 for the same.
    [[nodiscard]] double likeness(const Subject& other) const {
        if (holders.size() > 1 && other.holders.size() > 1 &&
            (std::ranges::includes(holders, other.holders) ||
             std::ranges::includes(other.holders, holders))) {
            return 1;
        }
        const double shared = spellings.empty() ? 0 : share_in_common(spellings, other.spellings);
        return std::clamp((shared - kMinSharedByVariants) / (kSurelyVariants - kMinSharedByVariants), 0.0,
                          1.0);
    }
};

/// `classes` have one role, and are in the order of a report.
void demote_within_role(const Search& search, std::span<Ranked* const> classes) {
    std::vector<Subject> above;
    for (Ranked* next : classes) {
        double likeness = 1;  // so that none of the rest moves ahead of these
        if (above.size() < kClassesCompared) {
            const Subject& own = above.emplace_back(search, next->clone.occurrences);
            likeness = 0;
            for (const Subject& other : std::span(above).first(above.size() - 1))
                likeness = std::max(likeness, own.likeness(other));
        }
        next->score *= between(kForSameSubject, 1 - likeness);
    }
}

}  // namespace

bool ranks_before(const Ranked* one, const Ranked* other) {
    return std::tie(one->clone.role, other->score, one->clone.occurrences, one->clone.similarity) <
           std::tie(other->clone.role, one->score, other->clone.occurrences, other->clone.similarity);
}

std::vector<double> ranking_scores(const Search& search, std::span<const Selected> selected) {
    std::vector<double> scores(selected.size());
    parallel_for(selected.size(), [&](std::size_t item, std::size_t) {
        search.job.check();
        const auto& [candidate, importance] = selected[item];
        const Occurrence& first = candidate.occurrences.front();
        scores[item] = importance * maintenance_factor(search.corpus, candidate.occurrences);
        if (search.options.all) return;
        scores[item] *= wrapper_factor(search, first) * branch_factor(search, first) *
                        spelling_factor(search.corpus, candidate.occurrences) * edge_factor(search, first) *
                        (is_run_of_declarations(search, first) ? kForDeclarations : 1) *
                        (first.file == candidate.occurrences.back().file ? kWithinOneFile : 1);
    });
    if (search.options.all) return scores;
    SelectedPlaces selected_places;
    for (std::size_t item = 0; item < selected.size(); ++item) {
        scores[item] *=
            between(kIfShownAlready, share_outside_selected(selected[item].candidate, selected_places));
        selected_places.add(selected[item].candidate);
    }
    return scores;
}

void demote_repeated_subjects(const Search& search, std::span<Ranked> classes) {
    std::vector<Ranked*> in_order;
    for (Ranked& next : classes) in_order.push_back(&next);
    std::ranges::sort(in_order, ranks_before);
    const auto by_role = runs_of(in_order, [](const Ranked* next) { return next->clone.role; });
    parallel_for(by_role.size(),
                 [&](std::size_t role, std::size_t) { demote_within_role(search, by_role[role]); });
}

}  // namespace clonewheel::clones
