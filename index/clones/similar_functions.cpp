#include "index/clones/similar_functions.hpp"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <unordered_map>
#include <utility>

#include "base/parallel.hpp"
#include "base/sorted.hpp"
#include "index/clones/alignment.hpp"
#include "index/clones/shape.hpp"
#include "index/clones/spellings.hpp"
#include "index/clones/substance.hpp"

namespace clonewheel::clones {
namespace {

/// A seed in more different functions than this is an idiom, and suggests no pair.
constexpr std::size_t kMaxFunctionsPerSeed = 64;
/// Among the functions of a seed, each is paired with this many that are next in size.
constexpr std::size_t kPartnersPerSeed = 8;
constexpr std::size_t kPartnersPerFunction = 64;
/// A seed belongs to the functions that hold its tokens this far from either end.
constexpr std::uint32_t kProbeDepth = 6;
constexpr double kMinSharedWords = 0.75;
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

bool can_be_near_miss(const Search& search, const Occurrence& function) {
    // The least that a function can be of one that it is similar to.
    const double share = search.options.min_similarity / (2 - search.options.min_similarity);
    return function.tokens.size() >= share * search.options.min_tokens &&
           function.tokens.size() <= kMaxAlignedTokens && search.scope.contains(function) &&
           substance_of(search.code(function.file), function.tokens) >= share * min_substance(search.options);
}

Functions::Functions(const Search& search) : owners_(search.corpus.files.size()) {
    using Shaped = std::pair<Occurrence, std::uint64_t>;
    const auto stretches = search.scope.stretches();
    const auto all =
        parallel_collect<Shaped>(stretches.size(), [&](std::size_t item, std::vector<Shaped>& found) {
            search.job.check();
            const FileId file = stretches[item].file;
            for (const Unit& unit : search.outline(file).starting_in(stretches[item].tokens)) {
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

/// Two functions, the earlier first, and how many tokens the seeds have that they share.
struct FunctionPair {
    std::uint32_t first;
    std::uint32_t second;
    std::uint32_t weight;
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
            found.push_back({std::min(owners[a], owners[b]), std::max(owners[a], owners[b]), seed.length});
        }
    }
}

/// Each pair once, and only those that are among the heaviest of one of their functions. That keeps the
/// number of alignments in proportion to the number of functions.
std::vector<FunctionPair> strongest(std::vector<FunctionPair> suggestions, std::size_t functions) {
    std::vector<std::vector<FunctionPair>> by_first(functions);
    for (const FunctionPair& pair : std::exchange(suggestions, {})) by_first[pair.first].push_back(pair);
    auto pairs =
        parallel_collect<FunctionPair>(functions, [&](std::size_t first, std::vector<FunctionPair>& found) {
            std::ranges::sort(by_first[first], {}, &FunctionPair::second);
            for (const auto same : runs_of(by_first[first], &FunctionPair::second)) {
                found.push_back({same.front().first, same.front().second, 0});
                for (const FunctionPair& pair : same) found.back().weight += pair.weight;
            }
            by_first[first] = {};
        });
    std::vector<std::vector<std::pair<std::uint32_t, std::uint32_t>>> weights(functions);
    for (std::uint32_t at = 0; at < pairs.size(); ++at) {
        for (const std::uint32_t function : {pairs[at].first, pairs[at].second})
            weights[function].emplace_back(~pairs[at].weight, at);
    }
    std::vector<bool> is_kept(pairs.size());
    for (auto& own : weights) {
        const auto end =
            own.begin() + static_cast<std::ptrdiff_t>(std::min(own.size(), kPartnersPerFunction));
        std::ranges::nth_element(own, end);
        for (auto entry = own.begin(); entry != end; ++entry) is_kept[entry->second] = true;
    }
    std::erase_if(pairs, [&](const FunctionPair& pair) { return !is_kept[&pair - pairs.data()]; });
    return pairs;
}

std::vector<FunctionPair> suggested_pairs(const Search& search, const MatchText& text,
                                          const Functions& functions, std::span<const pbwt::Repeat> seeds) {
    auto pairs =
        parallel_collect<FunctionPair>(seeds.size(), [&](std::size_t item, std::vector<FunctionPair>& found) {
            search.job.check();
            const pbwt::Repeat& seed = seeds[item];
            const auto [file, tokens] = text.locate(seed.first, seed.length);
            if (2 * tokens_outside_tables(search.code(file), tokens) <
                std::min(seed.length, search.options.min_tokens))
                return;
            const std::uint32_t head = std::min(kProbeDepth, seed.length / 2);
            const std::uint32_t tail = seed.length - 1 - head;
            suggest_pairs(search, text, functions, seed, head, found);
            if (functions.at(file, tokens.begin + head) != functions.at(file, tokens.begin + tail)) {
                suggest_pairs(search, text, functions, seed, tail, found);
            }
        });
    return strongest(std::move(pairs), functions.copies.size());
}

}  // namespace

std::optional<double> similarity_of_near_miss(const Search& search, const Occurrence& left,
                                              const Occurrence& right) {
    thread_local Aligner aligner;
    const Corpus& corpus = search.corpus;
    const auto alignment = aligner.align(corpus, left, right, search.options);
    if (!alignment || alignment->similarity >= 1) return std::nullopt;
    const double surplus = (alignment->similarity - 0.5) * (left.tokens.size() + right.tokens.size());
    if (surplus < min_substance(search.options) && corpus[left.file].has_spellings &&
        corpus[right.file].has_spellings &&
        share_in_common(words_in_names(corpus, left), words_in_names(corpus, right)) < kMinSharedWords) {
        return std::nullopt;
    }
    return alignment->similarity;
}

SimilarCode similar_functions(const Search& search, const MatchText& text,
                              std::span<const pbwt::Repeat> seeds) {
    Functions functions(search);
    const std::vector<FunctionPair> suggested = suggested_pairs(search, text, functions, seeds);
    auto pairs = parallel_collect<SimilarPair>(
        suggested.size(), [&](std::size_t item, std::vector<SimilarPair>& found) {
            search.job.check();
            const auto [a, b, weight] = suggested[item];
            const Occurrence& left = functions.copies[a].front();
            const Occurrence& right = functions.copies[b].front();
            if (left.file == right.file && left.tokens.overlaps(right.tokens)) return;
            if (const auto similarity = similarity_of_near_miss(search, left, right))
                found.push_back({a, b, *similarity});
        });
    return {std::move(functions.copies), std::move(pairs)};
}

}  // namespace clonewheel::clones
