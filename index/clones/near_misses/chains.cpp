#include "index/clones/near_misses/chains.hpp"

#include <algorithm>
#include <map>
#include <tuple>

#include "base/parallel.hpp"
#include "base/sorted.hpp"
#include "index/clones/candidates/blocks.hpp"
#include "index/clones/candidates/declarations.hpp"
#include "index/clones/candidates/substance.hpp"
#include "index/clones/candidates/trim.hpp"
#include "index/clones/near_misses/alignment.hpp"
#include "index/clones/near_misses/thresholds.hpp"

namespace clonewheel::clones {
namespace {

/// Code that is alike in two places, the earlier on the left.
struct Piece {
    Occurrence left;
    Occurrence right;
    std::int64_t matches = 0;

    [[nodiscard]] auto order() const {
        return std::tuple(left.file, right.file, left.tokens.end, right.tokens, left.tokens.begin);
    }
};

std::vector<Piece> pieces_of(const Search& search, const MatchText& text, std::span<const pbwt::Repeat> seeds,
                             const SimilarCode& similar) {
    auto pieces = parallel_collect<Piece>(seeds.size(), [&](std::size_t item, std::vector<Piece>& found) {
        const pbwt::Repeat& seed = seeds[item];
        if (seed.starts.size() > kMaxPlacesPerSeed) return;
        search.job.check();
        const std::vector<Occurrence> places = text.locate(seed.starts, seed.length);
        const std::uint32_t matches = tokens_outside_tables(search.code(places[0].file), places[0].tokens);
        if (2 * matches < std::min(seed.length, search.options.min_tokens)) return;
        for (std::size_t a = 0; a < places.size(); ++a) {
            for (std::size_t b = a + 1; b < places.size(); ++b)
                found.push_back({places[a], places[b], matches});
        }
    });
    for (const SimilarPair& pair : similar.pairs) {
        const Occurrence& left = similar.fragments[pair.left].front();
        const Occurrence& right = similar.fragments[pair.right].front();
        // As for seeds, what matches counts for it and what does not counts against it.
        const double matches = (2 * pair.similarity - 1) * std::max(left.tokens.size(), right.tokens.size());
        pieces.push_back({left, right, static_cast<std::int64_t>(matches)});
    }
    std::ranges::sort(pieces, {}, [](const Piece& piece) { return std::pair(piece.order(), piece.matches); });
    return pieces;
}

/// The chain of `before` and `next`, with the gap counted against it; `matches` is 0 if there is none.
Piece joined(const Piece& before, const Piece& next) {
    const auto follows = [](TokenRange a, TokenRange b) {
        return a.begin < b.begin && a.end < b.end && b.begin <= a.end + kMaxGapInChain;
    };
    if (!follows(before.left.tokens, next.left.tokens) || !follows(before.right.tokens, next.right.tokens))
        return {};
    Piece chain = before;
    chain.left.tokens.end = next.left.tokens.end;
    chain.right.tokens.end = next.right.tokens.end;
    if (std::max(chain.left.tokens.size(), chain.right.tokens.size()) > kMaxAlignedTokens) return {};
    if (chain.left.file == chain.right.file && chain.left.tokens.overlaps(chain.right.tokens)) return {};
    const std::int64_t left_gap = std::int64_t{next.left.tokens.begin} - before.left.tokens.end;
    const std::int64_t right_gap = std::int64_t{next.right.tokens.begin} - before.right.tokens.end;
    const std::int64_t overlap = std::max({-left_gap, -right_gap, std::int64_t{0}});
    chain.matches += next.matches - overlap - std::max(left_gap, right_gap) - overlap;
    return chain.matches > before.matches ? chain : Piece{};
}

/// Adds the best chains of two or more `pieces`, which lie in one pair of files. No piece is in two chains.
void add_best_chains(std::span<const Piece> pieces, std::vector<Piece>& chains) {
    std::vector<Piece> best(pieces.begin(), pieces.end());  // the best chain that ends with each piece
    std::vector<std::size_t> first(pieces.size());          // and the piece that it starts with
    std::map<std::size_t, std::size_t> last_by_first;
    for (std::size_t at = 0; at < pieces.size(); ++at) {
        first[at] = at;
        // Pieces are in order of their ends, so those that can come before this one stand together.
        const auto reaches = [&](const Piece& piece) {
            return piece.left.tokens.end + kMaxGapInChain < pieces[at].left.tokens.begin;
        };
        const auto from =
            static_cast<std::size_t>(std::ranges::partition_point(pieces, reaches) - pieces.begin());
        for (std::size_t before = from; before < std::min(at, from + kPiecesLookedBack); ++before) {
            const Piece chain = joined(best[before], pieces[at]);
            if (chain.matches <= std::max<std::int64_t>(best[at].matches, 0)) continue;
            best[at] = chain;
            first[at] = first[before];
        }
        std::size_t& last = last_by_first.try_emplace(first[at], at).first->second;
        if (best[at].matches > best[last].matches) last = at;
    }
    for (const auto& [start, last] : last_by_first) {
        if (start != last) chains.push_back(best[last]);
    }
}

struct Verified {
    Occurrence left;
    Occurrence right;
    double similarity;
};

/// The parts of one side of a chain that are fit to be reported, in order.
std::vector<Occurrence> trimmed_parts(const Search& search, Occurrence side) {
    const UnitTree& unit_tree = search.unit_tree(side.file);
    const std::uint32_t min_tokens = search.options.min_tokens;
    side.tokens = trim(unit_tree, side.tokens, min_tokens);
    std::vector<Occurrence> parts;
    if (side.tokens.size() < min_tokens || !search.scope.contains(side)) return parts;
    for (const TokenRange piece : cut_between_blocks(search, side)) {
        const TokenRange part = trim(unit_tree, piece, min_tokens);
        if (part.size() >= min_tokens &&
            substance_of(search.code(side.file), part) >= min_substance(search.options))
            parts.push_back({side.file, part});
    }
    return parts;
}

void verify(const Search& search, const Piece& chain, std::vector<Verified>& found) {
    const std::vector<Occurrence> rights = trimmed_parts(search, chain.right);
    for (const Occurrence& left : trimmed_parts(search, chain.left)) {
        for (const Occurrence& right : rights) {
            const auto [first, second] = std::minmax(left, right);
            if (is_run_of_declarations(search, first) && by_shared_spellings(search, {first, second}).empty())
                continue;
            if (const auto similarity = similarity_of_near_miss(search, first, second))
                found.push_back({first, second, *similarity});
        }
    }
}

}  // namespace

void add_chains(const Search& search, const MatchText& text, std::span<const pbwt::Repeat> seeds,
                SimilarCode& similar) {
    const std::vector<Piece> pieces = pieces_of(search, text, seeds, similar);
    const auto by_files =
        runs_of(pieces, [](const Piece& piece) { return std::pair(piece.left.file, piece.right.file); });
    const auto verified =
        parallel_collect<Verified>(by_files.size(), [&](std::size_t item, std::vector<Verified>& found) {
            if (by_files[item].size() < 2) return;
            std::vector<Piece> chains;
            add_best_chains(by_files[item], chains);
            for (const Piece& chain : chains) {
                search.job.check();
                verify(search, chain, found);
            }
        });

    std::map<Occurrence, std::uint32_t> known;
    for (std::uint32_t index = 0; index < similar.fragments.size(); ++index)
        known.emplace(similar.fragments[index].front(), index);
    const auto index_of = [&](const Occurrence& fragment) {
        const auto [entry, is_new] = known.try_emplace(fragment, similar.fragments.size());
        if (is_new) similar.fragments.push_back({fragment});
        return entry->second;
    };
    for (const Verified& chain : verified)
        similar.pairs.push_back({index_of(chain.left), index_of(chain.right), chain.similarity});
}

}  // namespace clonewheel::clones
