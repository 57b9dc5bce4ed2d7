#include "index/clones/origins/provenance.hpp"

#include <algorithm>

#include "base/parallel.hpp"
#include "index/clones/near_misses/compare.hpp"
#include "index/clones/origins/skeleton.hpp"

namespace clonewheel::clones {
namespace {

constexpr char kNoOrigin = '\0';

}  // namespace

std::vector<TokenRange> without(TokenRange range, std::span<const TokenRange> parts) {
    std::vector<TokenRange> left;
    for (auto part = std::ranges::upper_bound(parts, range.begin, {}, &TokenRange::end);
         part != parts.end() && part->begin < range.end; ++part) {
        if (range.begin < part->begin) left.push_back({range.begin, part->begin});
        range.begin = part->end;
    }
    if (!range.empty()) left.push_back(range);
    return left;
}

Provenance::Provenance(const Corpus& corpus, std::span<const CloneClass> classes, const EarlierCode& earlier,
                       std::uint32_t min_tokens, const Job& job)
    : corpus_(corpus), min_tokens_(min_tokens) {
    std::vector<FileId> files;
    std::vector<Stretch> later;
    for (const auto& [file, name] : earlier.traced_files) {
        files.push_back(file);
        later.push_back({name});
    }
    parallel_for(files.size(), [&](std::size_t at, std::size_t) {
        const TokenStream& code = corpus[files[at]].code();
        later[at].skeleton = skeleton_of(code, *corpus.vocabulary, {0, code.size()});
    });
    const std::vector<Tile> tiles = tile(earlier.stretches, later, min_tokens, job);
    for (std::size_t at = 0; at < files.size(); ++at) {
        const std::size_t size = later[at].skeleton.size();
        files_[files[at]] = {std::move(later[at].skeleton), std::string(size, kNoOrigin)};
    }
    for (const Tile& old : tiles)
        files_[files[old.later]].origins.replace(
            old.later_begin, old.size, earlier.stretches[old.earlier].skeleton, old.earlier_begin, old.size);
    for (const CloneClass& clone : classes) {
        if (clone.kind != Kind::NearMiss) give_origins_to_originals(clone);
    }
}

/// When a function is pasted below itself and renamed, the longest tile is the copy's body with all that
/// follows it. So where a copy is more like the earlier code than its neighbour is, it takes over that
/// neighbour's origins.
void Provenance::give_origins_to_originals(const CloneClass& clone) {
    const auto is_new = [&](const Occurrence& copy) {
        return makes_new(added_parts(copy), copy.tokens.size());
    };
    for (std::size_t at = 1; at < clone.occurrences.size(); ++at) {
        Occurrence traced = clone.occurrences[at - 1];
        Occurrence untraced = clone.occurrences[at];
        if (traced.file != untraced.file || traced.tokens.size() != untraced.tokens.size() ||
            traced.tokens.overlaps(untraced.tokens) || is_new(traced) == is_new(untraced))
            continue;
        if (is_new(traced)) std::swap(traced, untraced);
        const auto for_each_pair = [&](const auto& visit) {
            for (std::uint32_t token = 0; token < traced.tokens.size(); ++token)
                visit(traced.tokens.begin + token, untraced.tokens.begin + token);
        };
        const std::string& text = files_.at(traced.file).skeleton;
        std::string& earlier = files_.at(traced.file).origins;
        int gain = 0;
        for_each_pair([&](std::uint32_t giver, std::uint32_t taker) {
            const char origin = earlier[earlier[giver] != kNoOrigin ? giver : taker];
            gain += static_cast<int>(text[taker] == origin) - static_cast<int>(text[giver] == origin);
        });
        if (gain <= 0) continue;
        for_each_pair([&](std::uint32_t giver, std::uint32_t taker) {
            if (earlier[taker] == kNoOrigin) std::swap(earlier[giver], earlier[taker]);
        });
    }
}

std::vector<TokenRange> Provenance::added_parts(const Occurrence& occurrence) const {
    std::vector<TokenRange> parts;
    const auto file = files_.find(occurrence.file);
    for (std::uint32_t token = occurrence.tokens.begin; file != files_.end() && token < occurrence.tokens.end;
         ++token) {
        if (file->second.origins[token] != kNoOrigin) continue;
        if (parts.empty() || parts.back().end < token) parts.push_back({token, token});
        ++parts.back().end;
    }
    return parts;
}

bool Provenance::makes_new(std::span<const TokenRange> added, std::uint32_t of_tokens) const {
    std::uint64_t total = 0;
    for (const TokenRange part : added) {
        if (part.size() >= min_tokens_) return true;
        total += part.size();
    }
    return total * 2 > of_tokens;
}

std::vector<Occurrence> Provenance::new_copies(const CloneClass& clone) const {
    const auto is_new = [&](const Occurrence& copy) {
        const std::vector<TokenRange> added = added_parts(copy);
        if (!makes_new(added, copy.tokens.size())) return false;
        if (clone.kind != Kind::NearMiss) return true;
        // What is added where the copies of a near miss differ is not duplicated.
        return std::ranges::any_of(clone.occurrences, [&](const Occurrence& other) {
            if (other == copy) return false;
            std::vector<TokenRange> gaps;
            std::uint32_t shared = copy.tokens.size();
            for (const Gap& gap : compare(corpus_, other, copy).gaps) {
                if (!gap.right.empty()) gaps.push_back(gap.right);
                shared -= gap.right.size();
            }
            std::vector<TokenRange> duplicated;
            for (const TokenRange part : added)
                std::ranges::copy(without(part, gaps), std::back_inserter(duplicated));
            return makes_new(duplicated, shared);
        });
    };
    std::vector<Occurrence> copies;
    std::ranges::copy_if(clone.occurrences, std::back_inserter(copies), is_new);
    return copies;
}

}  // namespace clonewheel::clones
