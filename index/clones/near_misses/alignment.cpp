#include "index/clones/near_misses/alignment.hpp"

#include <algorithm>
#include <tuple>
#include <unordered_map>

#include "base/hash.hpp"
#include "index/clones/near_misses/thresholds.hpp"

namespace clonewheel::clones {
namespace {

/// Calls `visit` with each run of pairs that are neighbours on both sides.
template <class Visit>
void for_each_run(std::span<const TokenPair> pairs, const Visit& visit) {
    for (std::uint32_t begin = 0, end = 0; begin < pairs.size(); begin = end) {
        while (end < pairs.size() && pairs[end].left - pairs[begin].left == end - begin &&
               pairs[end].right - pairs[begin].right == end - begin) {
            ++end;
        }
        visit(pairs.subspan(begin, end - begin));
    }
}

std::size_t matches_in_runs(std::span<const TokenPair> pairs) {
    std::size_t matches = 0;
    for_each_run(pairs, [&](std::span<const TokenPair> run) {
        matches += run.size() >= kMinMatchingRun ? run.size() : 0;
    });
    return matches;
}

struct Vote {
    std::uint32_t left;
    std::uint32_t right;
    std::uint32_t weight;
};

/// Sums the votes for each pair of names into one, and sorts them with the heaviest first.
void merge_votes(std::vector<Vote>& votes) {
    std::ranges::sort(votes, {},
                      [](const Vote& vote) { return std::uint64_t{vote.left} << 32 | vote.right; });
    std::size_t kept = 0;
    for (const Vote& vote : votes) {
        if (kept > 0 && votes[kept - 1].left == vote.left && votes[kept - 1].right == vote.right) {
            votes[kept - 1].weight += vote.weight;
        } else {
            votes[kept++] = vote;
        }
    }
    votes.resize(kept);
    std::ranges::sort(votes, {},
                      [](const Vote& vote) { return std::tuple(~vote.weight, vote.left, vote.right); });
}

}  // namespace

void Aligner::Side::load(const Corpus& corpus, const Occurrence& fragment) {
    code = &corpus[fragment.file].code();
    begin = fragment.tokens.begin;
    tokens = code->slice(fragment.tokens);
    symbols.resize(tokens.size());
    std::ranges::transform(tokens, symbols.begin(), [](Token token) { return token.shape(); });
}

void Aligner::Side::number_names(std::vector<std::uint32_t>& scratch) {
    if (scratch.size() < code->names.size()) scratch.resize(code->names.size());
    // Names follow other tokens at random, so they are listed without a branch.
    name_tokens.resize(tokens.size());
    std::size_t count = 0;
    for (std::uint32_t at = 0; at < tokens.size(); ++at) {
        name_tokens[count] = at;
        count += tokens[at].is_name() ? 1 : 0;
    }
    name_tokens.resize(count);

    name_at.resize(tokens.size());
    names = 0;
    for (const std::uint32_t at : name_tokens) {
        std::uint32_t& number = scratch[tokens[at].name()];
        names += number == 0 ? 1 : 0;
        number = number == 0 ? names : number;
        name_at[at] = number - 1;
    }
    for (const std::uint32_t at : name_tokens) scratch[tokens[at].name()] = 0;
}

/// Moves the `gap` that follows the pairs `before` back to the start of a line, if the symbols allow.
void Aligner::Side::slide_gap(std::uint32_t TokenPair::* own, std::span<TokenPair> before,
                              std::uint32_t gap) const {
    for (std::uint32_t shift = 0; shift < before.size(); ++shift) {
        const TokenPair pair = before.rbegin()[shift];
        if (pair.left + shift != before.back().left || pair.right + shift != before.back().right) return;
        const std::uint32_t at = pair.*own;
        if (code->layout[begin + at].end.line != code->layout[begin + at + 1].start.line) {
            for (TokenPair& moved : before.last(shift)) moved.*own += gap;
            return;
        }
        if (symbols[at] != symbols[at + gap]) return;
    }
}

std::vector<TokenPair> Aligner::common_tokens() {
    std::vector<TokenPair> pairs = lcs_.pairs(left_.symbols, right_.symbols);
    for (std::size_t at = 1; gaps_ == Gaps::AtLineStarts && at < pairs.size(); ++at) {
        const std::uint32_t left_gap = pairs[at].left - pairs[at - 1].left - 1;
        const std::uint32_t right_gap = pairs[at].right - pairs[at - 1].right - 1;
        if (left_gap > 0 && right_gap == 0)
            left_.slide_gap(&TokenPair::left, std::span(pairs).first(at), left_gap);
        if (right_gap > 0 && left_gap == 0)
            right_.slide_gap(&TokenPair::right, std::span(pairs).first(at), right_gap);
    }
    return pairs;
}

/// Chooses a one-to-one renaming by vote, and gives partners the same symbol.
void Aligner::pair_names(const std::vector<TokenPair>& by_shape, std::uint32_t first_symbol) {
    left_.number_names(scratch_);
    right_.number_names(scratch_);
    std::vector<Vote> votes(by_shape.size());
    std::size_t count = 0;
    for_each_run(by_shape, [&](std::span<const TokenPair> run) {
        const std::uint32_t weight = std::min(static_cast<std::uint32_t>(run.size()), kMaxVote);
        for (const auto [left, right] : run) {
            votes[count] = {left_.name_at[left], right_.name_at[right], weight};
            count += left_.tokens[left].is_name() ? 1 : 0;
        }
    });
    votes.resize(count);
    merge_votes(votes);

    const std::uint32_t no_partner = left_.names;
    std::vector<std::uint32_t> partner(right_.names, no_partner);
    std::vector<bool> has_partner(left_.names);
    for (const Vote& vote : votes) {
        if (has_partner[vote.left] || partner[vote.right] != no_partner) continue;
        has_partner[vote.left] = true;
        partner[vote.right] = vote.left;
    }
    for (const std::uint32_t at : left_.name_tokens) left_.symbols[at] = first_symbol + left_.name_at[at];
    for (const std::uint32_t at : right_.name_tokens)
        right_.symbols[at] = first_symbol + partner[right_.name_at[at]];
}

/// Gives each name or value that must be the same on both sides a symbol of its own.
void Aligner::spell_out(const Options& options, std::uint32_t first_symbol) {
    const bool names = options.identifiers == Identifiers::Same;
    const bool values = options.literals == Literals::Same;
    if (!names && !values) return;
    std::unordered_map<std::uint64_t, std::uint32_t> symbols;
    for (Side* side : {&left_, &right_}) {
        for (std::size_t at = 0; at < side->tokens.size(); ++at) {
            const Token token = side->tokens[at];
            if (!(names && token.is_name()) && !(values && token.is_literal())) continue;
            const std::uint64_t key =
                token.is_name() ? hash_bytes(side->code->names[token.name()]) : token.value();
            side->symbols[at] = symbols.try_emplace(key, first_symbol + symbols.size()).first->second;
        }
    }
}

std::optional<Alignment> Aligner::align(const Corpus& corpus, const Occurrence& left, const Occurrence& right,
                                        const Options& options) {
    const std::uint32_t longer = std::max(left.tokens.size(), right.tokens.size());
    const std::uint32_t both = left.tokens.size() + right.tokens.size();
    const auto enough = [&](std::size_t half_matches) {
        return static_cast<double>(half_matches) / both >= options.min_similarity;
    };
    if (longer > kMaxAlignedTokens || !enough(2 * std::min(left.tokens.size(), right.tokens.size())))
        return std::nullopt;
    left_.load(corpus, left);
    right_.load(corpus, right);
    const auto first_free = static_cast<std::uint32_t>(corpus.vocabulary->size());
    spell_out(options, first_free + longer + 1);

    Alignment alignment{common_tokens()};
    if (!enough(2 * alignment.pairs.size())) return std::nullopt;
    const std::size_t by_shape = matches_in_runs(alignment.pairs);
    if (options.identifiers == Identifiers::Consistent) {
        if (!enough(by_shape + alignment.pairs.size())) return std::nullopt;
        pair_names(alignment.pairs, first_free);
        alignment.pairs = common_tokens();
    }
    const std::size_t by_name = matches_in_runs(alignment.pairs);
    const std::size_t half_matches = std::max(by_shape, by_name) + by_name;
    if (!enough(half_matches)) return std::nullopt;
    alignment.similarity = static_cast<double>(half_matches) / both;
    return alignment;
}

}  // namespace clonewheel::clones
