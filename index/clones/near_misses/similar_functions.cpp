#include "index/clones/near_misses/similar_functions.hpp"

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "base/parallel.hpp"
#include "base/sorted.hpp"
#include "index/clones/candidates/substance.hpp"
#include "index/clones/near_misses/alignment.hpp"
#include "index/clones/near_misses/function_pairs.hpp"
#include "index/clones/near_misses/run_filter.hpp"
#include "index/clones/near_misses/thresholds.hpp"
#include "index/clones/syntax/shape.hpp"
#include "index/clones/syntax/spellings.hpp"
#include "index/pbwt/loops.hpp"

namespace clonewheel::clones {
namespace {

/// The least ratio of two functions' sizes at which they can still reach `--min-similarity`.
double min_size_ratio(const Options& options) {
    return options.min_similarity / (2 - options.min_similarity);
}

bool can_be_near_miss(const Search& search, const Occurrence& function) {
    return function.tokens.size() >= min_size_ratio(search.options) * search.options.min_tokens &&
           function.tokens.size() <= kMaxAlignedTokens && search.scope.contains(function);
}

/// The functions that can be part of a near miss, in order, with those that match each other as one.
std::vector<Copies> distinct_functions(const Search& search) {
    using HashedFunction = std::pair<Occurrence, std::uint64_t>;
    const auto stretches = search.scope.stretches();
    const auto all = parallel_collect<HashedFunction>(
        stretches.size(), [&](std::size_t item, std::vector<HashedFunction>& found) {
            search.job.check();
            const FileId file = stretches[item].file;
            for (const Unit& unit : search.unit_tree(file).starting_in(stretches[item].tokens)) {
                const Occurrence function{file, unit.tokens};
                if (!unit.is_function || !can_be_near_miss(search, function)) continue;
                found.emplace_back(function, shape_hash(search.corpus, function, search.options));
            }
        });
    std::vector<Copies> functions;
    std::unordered_map<std::uint64_t, std::size_t> by_shape;
    for (const auto& [function, shape] : all) {
        const auto [entry, is_new] = by_shape.try_emplace(shape, functions.size());
        if (is_new) functions.emplace_back();
        functions[entry->second].push_back(function);
    }
    return functions;
}

/// Aligns `pairs` that have the same smaller function, and adds those that are near misses.
void add_similar(const Search& search, std::span<const Copies> functions, std::span<const Trigrams> trigrams,
                 std::span<const FunctionPair> pairs, std::vector<SimilarPair>& found) {
    RunFilter filter(trigrams[pairs.front().smaller]);
    for (std::size_t item = 0; item < pairs.size(); ++item) {
        search.job.check();
        pbwt::prefetch(trigrams[pairs[std::min(item + 1, pairs.size() - 1)].larger].front());
        const FunctionPair& pair = pairs[item];
        if (!filter.may_reach(trigrams[pair.larger], search.options.min_similarity)) continue;
        const auto [first, second] = std::minmax(pair.smaller, pair.larger);
        const Occurrence& left = functions[first].front();
        const Occurrence& right = functions[second].front();
        if (left.file == right.file && left.tokens.overlaps(right.tokens)) continue;
        if (const auto similarity = similarity_of_near_miss(search, left, right))
            found.push_back({first, second, *similarity});
    }
}

/// Whether two similar fragments may be so by chance: they are uniform or have little in common, and their
/// names are unrelated.
bool may_be_chance(const Search& search, const Occurrence& left, const Occurrence& right, double similarity) {
    const Corpus& corpus = search.corpus;
    const auto is_uniform = [&](const Occurrence& side) {
        return substance_of(search.code(side.file), side.tokens) <
               min_size_ratio(search.options) * min_substance(search.options);
    };
    if (!corpus[left.file].has_spellings() || !corpus[right.file].has_spellings())
        return is_uniform(left) || is_uniform(right);
    const double surplus = (similarity - kSimilarityByChance) * (left.tokens.size() + right.tokens.size());
    return (surplus < min_substance(search.options) || is_uniform(left) || is_uniform(right)) &&
           share_in_common(words_in_names(corpus, left), words_in_names(corpus, right)) < kMinSharedWords;
}

}  // namespace

std::optional<double> similarity_of_near_miss(const Search& search, const Occurrence& left,
                                              const Occurrence& right) {
    thread_local Aligner aligner;
    const Corpus& corpus = search.corpus;
    const auto alignment = aligner.align(corpus, left, right, search.options);
    if (!alignment || alignment->similarity >= 1) return std::nullopt;
    if (may_be_chance(search, left, right, alignment->similarity)) return std::nullopt;
    return alignment->similarity;
}

SimilarCode similar_functions(const Search& search, const MatchText& text,
                              std::span<const pbwt::Repeat> seeds) {
    std::vector<Copies> functions = distinct_functions(search);
    const std::vector<FunctionPair> suggested = suggested_pairs(search, text, seeds, functions);
    std::vector<Trigrams> trigrams(functions.size());
    parallel_for(functions.size(), [&](std::size_t item, std::size_t) {
        const auto& [file, tokens] = functions[item].front();
        trigrams[item] = trigrams_of(search.code(file).slice(tokens));
    });
    const auto by_smaller = runs_of(suggested, &FunctionPair::smaller);
    auto pairs = parallel_collect<SimilarPair>(
        by_smaller.size(), [&](std::size_t item, std::vector<SimilarPair>& found) {
            // The largest functions go first, so that no thread is left alone with them.
            add_similar(search, functions, trigrams, by_smaller.rbegin()[static_cast<std::ptrdiff_t>(item)],
                        found);
        });
    std::ranges::sort(pairs, {}, [](const SimilarPair& pair) { return std::pair(pair.left, pair.right); });
    return {std::move(functions), std::move(pairs)};
}

}  // namespace clonewheel::clones
