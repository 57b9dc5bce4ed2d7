#include "index/clones/near_misses/function_pairs.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include "base/parallel.hpp"
#include "index/clones/near_misses/thresholds.hpp"
#include "index/pbwt/loops.hpp"

// Seeds suggest most pairs many times over, so the suggestions are never listed. Each seed lists its
// functions, and each function then sums up its partners from the lists that it is in.
namespace clonewheel::clones {
namespace {

/// A function's place in the order of size.
using Rank = std::uint32_t;
constexpr Rank kNoFunction = ~0U;

/// How often each shape occurs in a fragment, with the shapes hashed into a few bins.
using Histogram = std::array<std::int16_t, 32>;

struct Function {
    std::uint32_t index = 0;  ///< in the caller's list
    std::uint32_t size = 0;
    Histogram histogram{};
};

std::vector<Function> by_size(const Search& search, std::span<const Copies> copies) {
    std::vector<std::pair<std::uint32_t, std::uint32_t>> order;
    for (const Copies& function : copies) order.emplace_back(function.front().tokens.size(), order.size());
    std::ranges::sort(order);

    const Vocabulary& vocabulary = *search.corpus.vocabulary;
    std::vector<std::uint8_t> bin_of(vocabulary.size());
    for (std::uint32_t shape = 0; shape < bin_of.size(); ++shape)
        bin_of[shape] = static_cast<std::uint8_t>(1 + vocabulary.hash(static_cast<SymbolId>(shape)) %
                                                          (Histogram().size() - 1));
    bin_of[Token::kNameShape] = 0;
    return parallel_collect<Function>(order.size(), [&](std::size_t rank, std::vector<Function>& found) {
        const auto [size, index] = order[rank];
        const auto& [file, tokens] = copies[index].front();
        Function& function = found.emplace_back(Function{index, size});
        for (const Token token : search.code(file).slice(tokens)) ++function.histogram[bin_of[token.shape()]];
    });
}

/// Whether two functions have enough tokens in common, in any order, to be worth aligning.
bool may_be_similar(const Function& smaller, const Function& larger, const Options& options) {
    std::int16_t common = 0;
    for (std::size_t bin = 0; bin < Histogram().size(); ++bin)
        common = static_cast<std::int16_t>(common + std::min(smaller.histogram[bin], larger.histogram[bin]));
    return larger.size >= options.min_tokens &&
           2 * common + 1 > options.min_similarity * (smaller.size + larger.size);
}

/// For each position of the text, the innermost function that holds it.
pbwt::Array<Rank> owners_in(const MatchText& text, std::span<const Function> functions,
                            std::span<const Copies> copies) {
    pbwt::Array<Rank> owners(text.symbols().size(), kNoFunction);
    for (auto rank = static_cast<Rank>(functions.size()); rank-- > 0;) {
        for (const auto& [file, tokens] : copies[functions[rank].index]) {
            std::fill(owners.begin() + text.position_of(file, tokens.begin),
                      owners.begin() + text.position_of(file, tokens.end), rank);
        }
    }
    return owners;
}

/// Lists of the functions that share a seed. Each list ascends, and ends in kNoFunction.
struct SeedLists {
    std::vector<Rank> functions;
    std::vector<float> evidence;  ///< by list
};

/// Adds the list of the functions that hold the token at `probe` in the seed, unless they are too many.
/// `is_listed` is by rank, and all false between calls.
void add_list(const pbwt::Repeat& seed, std::uint32_t probe, std::span<const Rank> owners,
              std::vector<bool>& is_listed, SeedLists& lists) {
    std::array<Rank, kMaxFunctionsPerSeed + 1> found;
    std::size_t count = 0;
    for (const pbwt::TextPos start : seed.starts) {
        const Rank owner = owners[start + probe];
        if (owner == kNoFunction || is_listed[owner]) continue;
        is_listed[owner] = true;
        found[count++] = owner;
        if (count > kMaxFunctionsPerSeed) break;
    }
    const std::span list(found.data(), count);
    for (const Rank owner : list) is_listed[owner] = false;
    if (count < 2 || count > kMaxFunctionsPerSeed) return;
    std::ranges::sort(list);
    lists.functions.insert(lists.functions.end(), list.begin(), list.end());
    lists.functions.push_back(kNoFunction);
    lists.evidence.push_back(static_cast<float>(seed.length) / static_cast<float>(count));
}

/// The lists of all seeds, in a few batches.
std::vector<SeedLists> lists_of(const Search& search, std::span<const pbwt::Repeat> seeds,
                                std::span<const Rank> owners, std::size_t functions) {
    constexpr std::size_t kSeedsPerBatch = 4096;
    std::vector<SeedLists> batches((seeds.size() + kSeedsPerBatch - 1) / kSeedsPerBatch);
    parallel_for(batches.size(), [&](std::size_t batch, std::size_t) {
        std::vector<bool> is_listed(functions);
        const std::size_t end = std::min(seeds.size(), (batch + 1) * kSeedsPerBatch);
        for (std::size_t item = batch * kSeedsPerBatch; item < end; ++item) {
            search.job.check();
            const pbwt::Repeat& soon = seeds[std::min(item + pbwt::kLookahead, end - 1)];
            for (const pbwt::TextPos start :
                 soon.starts.first(std::min(soon.starts.size(), pbwt::kLookahead)))
                pbwt::prefetch(owners[start + std::min(kProbeDepth, soon.length / 2)]);
            const pbwt::Repeat& seed = seeds[item];
            const std::uint32_t head = std::min(kProbeDepth, seed.length / 2);
            const std::uint32_t tail = seed.length - 1 - head;
            add_list(seed, head, owners, is_listed, batches[batch]);
            if (owners[seed.first + head] != owners[seed.first + tail])
                add_list(seed, tail, owners, is_listed, batches[batch]);
        }
    });
    return batches;
}

/// A function's place in one seed's list.
struct [[gnu::packed]] Mention {
    const Rank* followers;
    float evidence;
};

/// Calls `visit(function, mention)` for each function that has followers in a list.
template <class Visit>
void for_each_mention(std::span<const SeedLists> batches, const Visit& visit) {
    for (const SeedLists& lists : batches) {
        const Rank* next = lists.functions.data();
        for (const float evidence : lists.evidence) {
            for (++next; *next != kNoFunction; ++next) visit(next[-1], Mention{next, evidence});
            ++next;
        }
    }
}

/// The mentions of each function.
class Mentions {
public:
    Mentions(std::span<const SeedLists> batches, std::size_t functions) : edges_(functions + 1) {
        for_each_mention(batches, [&](Rank function, Mention) { ++edges_[function]; });
        std::partial_sum(edges_.begin(), edges_.end(), edges_.begin());
        mentions_.resize(edges_.back());
        for_each_mention(batches,
                         [&](Rank function, Mention mention) { mentions_[--edges_[function]] = mention; });
    }

    [[nodiscard]] std::span<const Mention> of(Rank function) const {
        return std::span(mentions_).subspan(edges_[function], edges_[function + 1] - edges_[function]);
    }

private:
    std::vector<std::size_t> edges_;
    pbwt::Array<Mention> mentions_;
};

/// Adds the pairs of one function with those that follow it closely in its `mentions`.
void add_pairs(const Search& search, std::span<const Function> functions, Rank function,
               std::span<const Mention> mentions, std::vector<FunctionPair>& found) {
    thread_local std::vector<double> evidence;  // by rank, and all 0 between calls
    if (evidence.size() < functions.size()) evidence.resize(functions.size());
    std::vector<Rank> partners(mentions.size() * kPartnersPerSeed);
    std::size_t count = 0;
    for (std::size_t item = 0; item < mentions.size(); ++item) {
        pbwt::prefetch(*mentions[std::min(item + pbwt::kLookahead, mentions.size() - 1)].followers);
        const Mention mention = mentions[item];
        for (std::size_t at = 0; at < kPartnersPerSeed && mention.followers[at] != kNoFunction; ++at) {
            const Rank partner = mention.followers[at];
            partners[count] = partner;
            count += evidence[partner] == 0 ? 1 : 0;
            evidence[partner] += mention.evidence;
        }
    }
    for (const Rank partner : std::span(partners).first(count)) {
        const auto sum = static_cast<float>(std::exchange(evidence[partner], 0));
        if (may_be_similar(functions[function], functions[partner], search.options))
            found.push_back({functions[function].index, functions[partner].index, sum});
    }
}

/// Drops the pairs with the least evidence, until at most `most` are left.
void keep_likeliest(std::vector<FunctionPair>& pairs, std::size_t most) {
    if (pairs.size() <= most) return;
    std::vector<float> evidence(pairs.size());
    std::ranges::transform(pairs, evidence.begin(), &FunctionPair::evidence);
    std::ranges::nth_element(evidence, evidence.begin() + static_cast<std::ptrdiff_t>(most), std::greater());
    std::erase_if(pairs, [&](const FunctionPair& pair) { return pair.evidence <= evidence[most]; });
}

}  // namespace

std::vector<FunctionPair> suggested_pairs(const Search& search, const MatchText& text,
                                          std::span<const pbwt::Repeat> seeds,
                                          std::span<const Copies> functions) {
    const std::vector<Function> ranked = by_size(search, functions);
    const std::vector<SeedLists> lists =
        lists_of(search, seeds, owners_in(text, ranked, functions), ranked.size());
    const Mentions mentions(lists, ranked.size());
    auto pairs = parallel_collect<FunctionPair>(
        ranked.size(), [&](std::size_t item, std::vector<FunctionPair>& found) {
            search.job.check();
            const auto function = static_cast<Rank>(item);
            add_pairs(search, ranked, function, mentions.of(function), found);
        });
    keep_likeliest(pairs, std::max(kFewPairs, kPairsPerFunction * functions.size()));
    return pairs;
}

}  // namespace clonewheel::clones
