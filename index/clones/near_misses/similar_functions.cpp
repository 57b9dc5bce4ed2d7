#include "index/clones/near_misses/similar_functions.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>
#include <utility>

#include "base/parallel.hpp"
#include "base/sorted.hpp"
#include "index/clones/candidates/substance.hpp"
#include "index/clones/near_misses/alignment.hpp"
#include "index/clones/near_misses/thresholds.hpp"
#include "index/clones/syntax/shape.hpp"
#include "index/clones/syntax/spellings.hpp"

namespace clonewheel::clones {
namespace {

constexpr std::uint32_t kNoFunction = ~0U;

/// How often each shape occurs in a fragment, with the shapes hashed into a few bins.
using Histogram = std::array<std::uint16_t, 32>;

/// The functions that can be part of a near miss, with those that match each other as one.
class Functions {
public:
    explicit Functions(const Search& search);

    /// The innermost function that holds the token, or kNoFunction.
    [[nodiscard]] std::uint32_t at(FileId file, std::uint32_t token) const {
        const auto& changes = owners_[static_cast<std::size_t>(file)];
        const auto after = std::ranges::upper_bound(changes, token, {}, &Owner::from);
        return after == changes.begin() ? kNoFunction : after[-1].function;
    }
    [[nodiscard]] std::uint32_t size_of(std::uint32_t function) const {
        return copies[function].front().tokens.size();
    }

    std::vector<Copies> copies;  ///< by first occurrence
    std::vector<Histogram> histograms;

private:
    struct Owner {
        std::uint32_t from;
        std::uint32_t function;
    };
    void add(const Search& search, const Occurrence& function, std::uint64_t shape);

    std::vector<std::vector<Owner>> owners_;  ///< by FileId: where the innermost function changes
    std::unordered_map<std::uint64_t, std::uint32_t> by_shape_;
};

/// The least ratio of two functions' sizes at which they can still reach `--min-similarity`.
double min_size_ratio(const Options& options) {
    return options.min_similarity / (2 - options.min_similarity);
}

bool can_be_near_miss(const Search& search, const Occurrence& function) {
    return function.tokens.size() >= min_size_ratio(search.options) * search.options.min_tokens &&
           function.tokens.size() <= kMaxAlignedTokens && search.scope.contains(function);
}

Functions::Functions(const Search& search) : owners_(search.corpus.files.size()) {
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
    for (const auto& [function, shape] : all) add(search, function, shape);
}

void Functions::add(const Search& search, const Occurrence& function, std::uint64_t shape) {
    const auto [entry, is_new] = by_shape_.try_emplace(shape, copies.size());
    if (is_new) {
        copies.emplace_back();
        Histogram& histogram = histograms.emplace_back();
        for (const Token token : search.code(function.file).slice(function.tokens)) {
            ++histogram[token.is_name()
                            ? 0
                            : 1 + search.corpus.vocabulary->hash(token.symbol()) % (histogram.size() - 1)];
        }
    }
    copies[entry->second].push_back(function);
    const std::uint32_t outer = at(function.file, function.tokens.begin);
    auto& changes = owners_[static_cast<std::size_t>(function.file)];
    changes.insert(std::ranges::upper_bound(changes, function.tokens.begin, {}, &Owner::from),
                   {{function.tokens.begin, entry->second}, {function.tokens.end, outer}});
}

/// Whether two functions have enough tokens in common, in any order, to be worth aligning.
bool may_be_similar(const Functions& functions, std::uint32_t a, std::uint32_t b, double min_similarity) {
    std::uint32_t common = 0;
    for (std::size_t bin = 0; bin < Histogram().size(); ++bin) {
        common += std::min(functions.histograms[a][bin], functions.histograms[b][bin]);
    }
    return 2 * common + 1 > min_similarity * (functions.size_of(a) + functions.size_of(b));
}

struct FunctionPair {
    std::uint32_t first;
    std::uint32_t second;
    float evidence;  ///< the more, the longer and the rarer the seeds that the two share
};

void suggest_pairs(const Search& search, const MatchText& text, const Functions& functions,
                   const pbwt::Repeat& seed, std::uint32_t probe, std::vector<FunctionPair>& found) {
    std::vector<std::uint32_t> owners;
    for (const pbwt::TextPos start : seed.starts) {
        const Occurrence place = text.locate(start + probe, 1);
        const std::uint32_t owner = functions.at(place.file, place.tokens.begin);
        if (owner == kNoFunction || std::ranges::find(owners, owner) != owners.end()) continue;
        if (owners.size() == kMaxFunctionsPerSeed) return;
        owners.push_back(owner);
    }
    std::ranges::sort(owners, {},
                      [&](std::uint32_t owner) { return std::pair(functions.size_of(owner), owner); });
    for (std::size_t a = 0; a < owners.size(); ++a) {
        for (std::size_t b = a + 1; b < std::min(owners.size(), a + 1 + kPartnersPerSeed); ++b) {
            if (functions.size_of(owners[b]) < search.options.min_tokens) continue;
            if (!may_be_similar(functions, owners[a], owners[b], search.options.min_similarity)) continue;
            const auto [first, second] = std::minmax(owners[a], owners[b]);
            found.push_back(
                {first, second, static_cast<float>(seed.length) / static_cast<float>(owners.size())});
        }
    }
}

/// The pairs in order, each once with the sum of its evidence. There are too many to sort in one piece.
std::vector<FunctionPair> merged(std::vector<FunctionPair> pairs, std::size_t functions) {
    using Partner = std::pair<std::uint32_t, float>;
    std::vector<std::vector<Partner>> partners(functions);
    for (const FunctionPair& pair : std::exchange(pairs, {}))
        partners[pair.first].emplace_back(pair.second, pair.evidence);
    return parallel_collect<FunctionPair>(
        functions, [&](std::size_t first, std::vector<FunctionPair>& found) {
            std::vector<Partner> own = std::move(partners[first]);
            std::ranges::sort(own);
            for (const auto run : runs_of(own, &Partner::first)) {
                found.push_back({static_cast<std::uint32_t>(first), run.front().first, 0});
                for (const auto& [second, evidence] : run) found.back().evidence += evidence;
            }
        });
}

/// Drops the pairs with the least evidence, until at most `most` are left.
void keep_likeliest(std::vector<FunctionPair>& pairs, std::size_t most) {
    if (pairs.size() <= most) return;
    std::vector<float> evidence(pairs.size());
    std::ranges::transform(pairs, evidence.begin(), &FunctionPair::evidence);
    std::ranges::nth_element(evidence, evidence.begin() + static_cast<std::ptrdiff_t>(most), std::greater());
    std::erase_if(pairs, [&](const FunctionPair& pair) { return pair.evidence <= evidence[most]; });
}

std::vector<FunctionPair> suggested_pairs(const Search& search, const MatchText& text,
                                          const Functions& functions, std::span<const pbwt::Repeat> seeds) {
    auto pairs =
        parallel_collect<FunctionPair>(seeds.size(), [&](std::size_t item, std::vector<FunctionPair>& found) {
            search.job.check();
            const pbwt::Repeat& seed = seeds[item];
            const auto [file, tokens] = text.locate(seed.first, seed.length);
            const std::uint32_t head = std::min(kProbeDepth, seed.length / 2);
            const std::uint32_t tail = seed.length - 1 - head;
            suggest_pairs(search, text, functions, seed, head, found);
            if (functions.at(file, tokens.begin + head) != functions.at(file, tokens.begin + tail)) {
                suggest_pairs(search, text, functions, seed, tail, found);
            }
        });
    pairs = merged(std::move(pairs), functions.copies.size());
    keep_likeliest(pairs, std::max(kFewPairs, kPairsPerFunction * functions.copies.size()));
    return pairs;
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
    Functions functions(search);
    const std::vector<FunctionPair> suggested = suggested_pairs(search, text, functions, seeds);
    auto pairs = parallel_collect<SimilarPair>(
        suggested.size(), [&](std::size_t item, std::vector<SimilarPair>& found) {
            search.job.check();
            const auto [a, b, evidence] = suggested[item];
            const Occurrence& left = functions.copies[a].front();
            const Occurrence& right = functions.copies[b].front();
            if (left.file == right.file && left.tokens.overlaps(right.tokens)) return;
            if (const auto similarity = similarity_of_near_miss(search, left, right))
                found.push_back({a, b, *similarity});
        });
    return {std::move(functions.copies), std::move(pairs)};
}

}  // namespace clonewheel::clones
