#include "index/clones/near_misses/compare.hpp"

#include <algorithm>
#include <unordered_set>

#include "index/clones/near_misses/alignment.hpp"
#include "index/clones/syntax/shape.hpp"

namespace clonewheel::clones {
namespace {

std::vector<TokenPair> pairs_of(const Corpus& corpus, const Occurrence& left, const Occurrence& right) {
    const bool same_size = left.tokens.size() == right.tokens.size();
    if (!same_size || shape_hash(corpus, left) != shape_hash(corpus, right)) {
        thread_local Aligner aligner(Aligner::Gaps::AtLineStarts);
        if (auto alignment = aligner.align(corpus, left, right, {.min_similarity = 0}))
            return std::move(alignment->pairs);
    }
    // A p-match; or too long to align, which only a match under `--identifiers any` can be.
    std::vector<TokenPair> pairs(std::min(left.tokens.size(), right.tokens.size()));
    for (std::uint32_t at = 0; at < pairs.size(); ++at) pairs[at] = {at, at};
    return pairs;
}

std::vector<Gap> gaps_between(const std::vector<TokenPair>& pairs, TokenRange left, TokenRange right) {
    std::vector<Gap> gaps;
    TokenPair next{left.begin, right.begin};
    const auto reach = [&](TokenPair pair) {
        if (pair.left != next.left || pair.right != next.right)
            gaps.push_back({{next.left, pair.left}, {next.right, pair.right}});
        next = {pair.left + 1, pair.right + 1};
    };
    std::ranges::for_each(pairs, reach);
    reach({left.end, right.end});
    return gaps;
}

std::vector<Rename> renames_in(const std::vector<TokenPair>& pairs, const TokenStream& left,
                               const TokenStream& right) {
    std::vector<Rename> renames;
    std::unordered_set<std::uint32_t> renamed;
    for (const TokenPair pair : pairs) {
        const Token from = left.tokens[pair.left];
        const Token to = right.tokens[pair.right];
        if (!from.is_name() || !to.is_name()) continue;
        const Rename rename{left.names[from.name()], right.names[to.name()]};
        if (rename.from != rename.to && renamed.insert(from.name()).second) renames.push_back(rename);
    }
    return renames;
}

}  // namespace

Comparison compare(const Corpus& corpus, const Occurrence& left, const Occurrence& right) {
    const SourceFile& left_file = corpus[left.file];
    const SourceFile& right_file = corpus[right.file];
    Comparison comparison{pairs_of(corpus, left, right)};
    for (TokenPair& pair : comparison.pairs)
        pair = {left.tokens.begin + pair.left, right.tokens.begin + pair.right};

    comparison.gaps = gaps_between(comparison.pairs, left.tokens, right.tokens);
    if (left_file.has_spellings() && right_file.has_spellings()) {
        comparison.renames = renames_in(comparison.pairs, left_file.code(), right_file.code());
    }
    return comparison;
}

}  // namespace clonewheel::clones
