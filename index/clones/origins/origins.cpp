#include "index/clones/origins/origins.hpp"

#include <algorithm>

#include "base/parallel.hpp"
#include "index/clones/near_misses/compare.hpp"
#include "index/clones/origins/skeleton.hpp"

namespace clonewheel::clones {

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

Origins::Origins(const Corpus& corpus, const EarlierCode& earlier, std::uint32_t min_tokens, const Job& job)
    : corpus_(corpus), min_tokens_(min_tokens) {
    std::vector<FileId> files;
    std::vector<Stretch> later;
    for (const auto& [file, name] : earlier.traced_files) {
        files.push_back(file);
        later.push_back({name});
        old_parts_[file] = {};
    }
    parallel_for(files.size(), [&](std::size_t at, std::size_t) {
        const TokenStream& code = corpus[files[at]].code();
        later[at].skeleton = skeleton_of(code, *corpus.vocabulary, {0, code.size()});
    });
    for (const Tile& old : tile(earlier.stretches, later, min_tokens, job))
        old_parts_[files[old.later]].push_back({old.later_begin, old.later_begin + old.size});
}

std::vector<TokenRange> Origins::added_parts(const Occurrence& occurrence) const {
    const auto old = old_parts_.find(occurrence.file);
    return old == old_parts_.end() ? std::vector<TokenRange>() : without(occurrence.tokens, old->second);
}

bool Origins::is_much(std::span<const TokenRange> added, std::uint32_t of_tokens) const {
    std::uint64_t total = 0;
    for (const TokenRange part : added) {
        if (part.size() >= min_tokens_) return true;
        total += part.size();
    }
    return total * 2 > of_tokens;
}

std::vector<Occurrence> Origins::new_copies(const CloneClass& clone) const {
    const auto is_new = [&](const Occurrence& copy) {
        const std::vector<TokenRange> added = added_parts(copy);
        if (!is_much(added, copy.tokens.size())) return false;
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
            return is_much(duplicated, shared);
        });
    };
    std::vector<Occurrence> copies;
    std::ranges::copy_if(clone.occurrences, std::back_inserter(copies), is_new);
    return copies;
}

}  // namespace clonewheel::clones
