#include "index/clones/bugs/whole_copies.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "base/hash.hpp"
#include "base/parallel.hpp"
#include "base/sorted.hpp"
#include "index/clones/bugs/thresholds.hpp"
#include "index/clones/near_misses/alignment.hpp"
#include "index/clones/syntax/shape.hpp"

namespace clonewheel::clones {
namespace {

/// The places where the copy keeps a name that it replaces by one other in all the rest, which are most.
std::vector<TokenPair> kept_names(const TokenStream& original, const TokenStream& copy,
                                  std::vector<TokenPair> pairs) {
    const auto old_name = [&](TokenPair pair) { return original.tokens[pair.left].name(); };
    const auto new_name = [&](TokenPair pair) { return copy.tokens[pair.right].name(); };
    std::erase_if(pairs, [&](TokenPair pair) { return !original.tokens[pair.left].is_name(); });
    std::ranges::sort(pairs, {},
                      [&](TokenPair pair) { return std::tuple(old_name(pair), new_name(pair), pair.left); });
    std::vector<TokenPair> kept;
    for (const std::span<const TokenPair> uses : runs_of(pairs, old_name)) {
        const auto middle = std::ranges::partition_point(
            uses, [&](TokenPair use) { return new_name(use) == new_name(uses.front()); });
        if (middle == uses.end() || new_name(*middle) != new_name(uses.back())) continue;
        std::span fewer(uses.begin(), middle);
        if (2 * fewer.size() > uses.size()) fewer = {middle, uses.end()};
        if (fewer.size() <= kMaxPlacesKept && uses.size() >= (1 + kChangedPerKept) * fewer.size() &&
            original.names[old_name(fewer.front())] == copy.names[new_name(fewer.front())])
            kept.insert(kept.end(), fewer.begin(), fewer.end());
    }
    return kept;
}

/// Tries each fragment as the copy. `offsets` are the tokens that match, counted from the start of each.
void add_either_way(const Search& search, Fragment left, Fragment right, std::vector<TokenPair> offsets,
                    std::vector<WholeCopy>& found) {
    if (!search.corpus[left.file].has_spellings() || !search.corpus[right.file].has_spellings()) return;
    WholeCopy whole{left, right, std::move(offsets)};
    for (TokenPair& pair : whole.matches)
        pair = {pair.left + left.tokens.begin, pair.right + right.tokens.begin};
    for (int side = 0; side < 2; ++side) {
        whole.kept =
            kept_names(search.code(whole.original.file), search.code(whole.copy.file), whole.matches);
        // A copy that keeps several names was reworked name by name.
        if (!whole.kept.empty() && whole.kept.size() <= kMaxPlacesKept + 1) found.push_back(whole);
        std::swap(whole.original, whole.copy);
        for (TokenPair& pair : whole.matches) std::swap(pair.left, pair.right);
    }
}

/// An alignment leaves out names that break the renaming. This adds those that stand between two matches.
std::vector<TokenPair> with_other_names(const Search& search, Fragment left, Fragment right,
                                        const std::vector<TokenPair>& matches) {
    std::vector<TokenPair> all;
    for (const TokenPair next : matches) {
        if (!all.empty() && next.left == all.back().left + 2 && next.right == all.back().right + 2 &&
            search.code(left.file).slice(left.tokens)[next.left - 1].is_name() &&
            search.code(right.file).slice(right.tokens)[next.right - 1].is_name())
            all.push_back({next.left - 1, next.right - 1});
        all.push_back(next);
    }
    return all;
}

/// The fragment and the function that a token is in, unless `other` lies in that too.
Pairing::Side side_of(const RegionCode& code, TokenRange tokens, std::uint32_t at, const Fragment& other) {
    const Unit* function = code.function_at(at);
    const bool is_own =
        function != nullptr && !(other.file == code.file() && function->tokens.overlaps(other.tokens));
    return {&code, tokens, is_own ? joined(tokens, function->tokens) : tokens};
}

}  // namespace

std::uint64_t hash_of_shapes(const Search& search, const Fragment& fragment) {
    std::uint64_t hash = 0;
    for (const Token token : search.code(fragment.file).slice(fragment.tokens))
        hash = hash_next(hash, token.shape());
    return hash;
}

std::vector<HashedFunction> functions_in(const Search& search, std::span<const Fragment> stretches) {
    auto functions = parallel_collect<HashedFunction>(
        stretches.size(), [&](std::size_t item, std::vector<HashedFunction>& found) {
            const auto& [file, stretch] = stretches[item];
            std::uint32_t done = 0;
            for (const Unit& unit : search.unit_tree(file).starting_in(stretch)) {
                if (!unit.is_function || unit.tokens.size() < kMinWholeCopy ||
                    unit.tokens.size() > kMaxWholeCopy || unit.tokens.begin < done ||
                    !stretch.contains(unit.tokens))
                    continue;
                found.push_back({hash_of_shapes(search, {file, unit.tokens}), {file, unit.tokens}});
                done = unit.tokens.end;
            }
        });
    std::ranges::sort(functions);
    return functions;
}

std::vector<WholeCopy> whole_copies(const Search& search, std::span<const HashedFunction> functions) {
    return parallel_collect<WholeCopy>(
        functions.size(), [&](std::size_t item, std::vector<WholeCopy>& found) {
            search.job.check();
            const Fragment& right = functions[item].place;
            for (std::size_t back = 1; back <= std::min(item, kMaxOriginalsTried) &&
                                       functions[item - back].tokens == functions[item].tokens;
                 ++back) {
                const Fragment& left = functions[item - back].place;
                // A name that was left behind breaks the renaming.
                if (!std::ranges::equal(search.code(left.file).slice(left.tokens),
                                        search.code(right.file).slice(right.tokens), {}, &Token::shape,
                                        &Token::shape) ||
                    shape_hash(search.corpus, left) == shape_hash(search.corpus, right))
                    continue;
                std::vector<TokenPair> offsets(right.tokens.size());
                for (std::uint32_t at = 0; at < right.tokens.size(); ++at) offsets[at] = {at, at};
                add_either_way(search, left, right, std::move(offsets), found);
            }
        });
}

std::vector<WholeCopy> whole_copies(const Search& search, const SimilarCode& near_misses) {
    return parallel_collect<WholeCopy>(
        near_misses.pairs.size(), [&](std::size_t item, std::vector<WholeCopy>& found) {
            const SimilarPair& pair = near_misses.pairs[item];
            if (pair.similarity < kMinSimilarityForRename) return;
            search.job.check();
            const auto tried = [&](std::uint32_t fragment) {
                const Copies& copies = near_misses.fragments[fragment];
                return std::span(copies).first(std::min(copies.size(), kMaxOriginalsTried));
            };
            const Fragment& first_left = tried(pair.left).front();
            const Fragment& first_right = tried(pair.right).front();
            thread_local Aligner aligner;
            const auto alignment = aligner.align(search.corpus, first_left, first_right,
                                                 {.min_similarity = kMinSimilarityForRename});
            if (!alignment) return;
            const std::vector<TokenPair> offsets =
                with_other_names(search, first_left, first_right, alignment->pairs);
            if (offsets.size() == alignment->pairs.size()) return;
            for (const Fragment& left : tried(pair.left)) {
                for (const Fragment& right : tried(pair.right))
                    add_either_way(search, left, right, offsets, found);
            }
        });
}

void visit_leftovers(const WholeCopy& whole, const RegionCode& original, const RegionCode& copy,
                     const LeftoverVisitor& visit) {
    Pairing pairing{.original = {&original}, .copy = {&copy}, .is_whole = true};
    for (const TokenPair pair : whole.matches) pairing.add(pair);
    pairing.edits = std::max(whole.original.tokens.size(), whole.copy.tokens.size()) - pairing.matches;
    for (const TokenPair kept : whole.kept) {
        pairing.original = side_of(original, whole.original.tokens, kept.left, whole.copy);
        pairing.copy = side_of(copy, whole.copy.tokens, kept.right, whole.original);
        const TokenPair change = std::ranges::min(pairing.names, {}, [&](TokenPair pair) {
            return original[pair.left] != original[kept.left] || pairing.is_kept(pair)
                       ? ~0U
                       : distance(pair.right, kept.right);
        });
        if (pairing.new_name(change).is_member() == pairing.new_name(kept).is_member())
            visit({pairing, kept, change, Substitution(pairing.old_name(change), pairing.new_name(change))});
    }
}

}  // namespace clonewheel::clones
