#include "plugin/engine/lookup/shared_code.hpp"

#include <algorithm>
#include <bitset>
#include <tuple>
#include <unordered_map>

#include "base/parallel.hpp"
#include "index/clones/syntax/spellings.hpp"
#include "plugin/engine/lookup/thresholds.hpp"

namespace clonewheel::engine::lookup {
namespace {

/// Calls `visit(start, hash)` for each window of `length` tokens, which is at most 8. Equal shapes give equal
/// hashes.
void for_each_window(const TokenStream& code, TokenRange range, std::uint32_t length, const auto& visit) {
    static_assert(kShortestRun <= sizeof(std::uint64_t));
    std::uint64_t bytes = 0;
    for (std::uint32_t at = range.begin; at < range.end; ++at) {
        bytes = bytes << 8 | (code.tokens[at].shape() & 0xFF);
        if (at + 1 >= range.begin + length) visit(at + 1 - length, bytes << (64 - 8 * length));
    }
}

class RunFinder {
public:
    RunFinder(const TokenStream& snippet, TokenRange range)
        : snippet_(snippet), range_(range), length_(std::min(kShortestRun, range.size())) {
        for_each_window(snippet, range, length_, [&](std::uint32_t start, std::uint64_t hash) {
            may_occur_.set(bit_of(hash));
            if (auto& starts = starts_[hash]; starts.size() < kMostPlacesOfRun) starts.push_back(start);
        });
    }

    /// Each maximal run as a chain of its own, in the order of the file.
    [[nodiscard]] std::vector<Chain> runs_in(const TokenStream& code, const Fragment& region) const {
        std::vector<Chain> runs;
        for_each_window(code, region.tokens, length_, [&](std::uint32_t start, std::uint64_t hash) {
            const auto known = may_occur_[bit_of(hash)] ? starts_.find(hash) : starts_.end();
            if (known == starts_.end()) return;
            for (const std::uint32_t own : known->second) {
                if (own > range_.begin && start > region.tokens.begin &&
                    match(own - 1, code.tokens[start - 1]))
                    continue;
                const Chain run = run_from(own, code, {region.file, {start, region.tokens.end}});
                if (run.part.size() >= length_) runs.push_back(run);
            }
        });
        return runs;
    }

private:
    static constexpr unsigned kFilterBits = 16;

    static std::size_t bit_of(std::uint64_t hash) { return hash * 0x9E3779B97F4A7C15 >> (64 - kFilterBits); }

    [[nodiscard]] bool match(std::uint32_t own, Token token) const {
        return snippet_.tokens[own].shape() == token.shape() && !token.is(SymbolId::Separator);
    }

    [[nodiscard]] Chain run_from(std::uint32_t own, const TokenStream& code, const Fragment& rest) const {
        Chain run{{own, own}, {rest.file, {rest.tokens.begin, rest.tokens.begin}}};
        for (std::uint32_t& at = run.place.tokens.end;
             at < rest.tokens.end && run.part.end < range_.end && match(run.part.end, code.tokens[at]);
             ++at, ++run.part.end) {
            const bool is_equal = clones::spelled_hash(snippet_, snippet_.tokens[run.part.end]) ==
                                  clones::spelled_hash(code, code.tokens[at]);
            run.score += is_equal ? 8 : 4;
        }
        return run;
    }

    const TokenStream& snippet_;
    TokenRange range_;
    std::uint32_t length_;
    std::bitset<1U << kFilterBits> may_occur_;  ///< spares most windows the search in `starts_`
    std::unordered_map<std::uint64_t, std::vector<std::uint32_t>> starts_;
};

/// `chain` with `run` at its end. The score is 0 if the run does not go on from there.
Chain extended(const Chain& chain, const Chain& run) {
    const int own_gap = static_cast<int>(run.part.begin - chain.part.end);
    const int other_gap = static_cast<int>(run.place.tokens.begin - chain.place.tokens.end);
    // Runs overlap where the code on both sides of an edit ends alike.
    const int overlap = std::max(0, -std::min(own_gap, other_gap));
    const int length = static_cast<int>(run.part.size());
    if (overlap >= length || std::max(own_gap, other_gap) > static_cast<int>(kLongestGap) ||
        run.part.begin <= chain.part.begin)
        return {};
    return {{chain.part.begin, run.part.end},
            {run.place.file, {chain.place.tokens.begin, run.place.tokens.end}},
            chain.score + run.score - run.score * overlap / length - (own_gap + other_gap + 2 * overlap)};
}

bool is_better(const Chain& one, const Chain& other) {
    return std::tie(other.score, one.place, one.part) < std::tie(one.score, other.place, other.part);
}

/// Chains the runs of one file. Of two that lie mostly on the same code, the better stays.
void add_chains(std::vector<Chain> chains, std::uint32_t tokens_of_file, std::vector<Chain>& found) {
    for (std::size_t at = 0; at < chains.size(); ++at) {
        const Chain run = chains[at];
        for (std::size_t before = at - std::min(at, kRunsLookedBack); before < at; ++before) {
            const Chain longer = extended(chains[before], run);
            if (longer.score > chains[at].score) chains[at] = longer;
        }
    }
    std::ranges::sort(chains, is_better);
    std::vector<bool> is_taken(tokens_of_file);
    for (const Chain& chain : chains) {
        const auto begin = is_taken.begin() + chain.place.tokens.begin;
        const auto end = begin + chain.place.tokens.size();
        if (2 * std::count(begin, end, true) > end - begin) continue;
        std::fill(begin, end, true);
        found.push_back(chain);
    }
}

}  // namespace

std::vector<Chain> chains_to(const Corpus& corpus, const Fragment& snippet, const Job& job) {
    const RunFinder finder(corpus[snippet.file].code(), snippet.tokens);
    const std::string& group = corpus.region_of(snippet).group;
    auto chains = parallel_collect<Chain>(corpus.files.size(), [&](std::size_t number, auto& found) {
        job.check();
        const FileId id{static_cast<std::uint32_t>(number)};
        if (id == snippet.file || corpus[id].purpose == Purpose::Subtracted) return;
        const TokenStream& code = corpus[id].code();
        for (const Region& region : code.regions) {
            if (region.group == group)
                add_chains(finder.runs_in(code, {id, region.tokens}), code.size(), found);
        }
    });
    std::ranges::sort(chains, is_better);
    chains.resize(std::min(chains.size(), kMostChains));
    return chains;
}

}  // namespace clonewheel::engine::lookup
