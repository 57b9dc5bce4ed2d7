#include "index/clones/fixes/seeds.hpp"

#include "base/hash.hpp"
#include "base/sorted.hpp"
#include "index/clones/fixes/thresholds.hpp"

namespace clonewheel::clones {
namespace {

constexpr std::size_t kFilterSize = std::size_t{1} << 16;

/// The hash of a window, from that of the one before it. A token has left it after kSeedTokens steps.
std::uint64_t rolled(std::uint64_t hash, Token next) {
    static_assert(64 % kSeedTokens == 0);
    return (hash << 64 / kSeedTokens) + hash_next(0, next.shape());
}

std::size_t filter_slot(std::uint64_t hash) {
    return hash_next(hash, hash >> 32) % kFilterSize;
}

}  // namespace

SeedTable::SeedTable(std::span<const Fix> fixes) : may_be_there_(kFilterSize) {
    for (std::uint32_t fix = 0; fix < fixes.size(); ++fix) {
        for (std::uint32_t edit = 0; edit < fixes[fix].edits.size(); ++edit) {
            const TokenRange lines = fixes[fix].edits[edit].before;
            // Any match that holds the lines and is twice as long as a window has one of these two.
            for (const std::uint32_t end : {lines.end, lines.begin + kSeedTokens}) {
                if (end < kSeedTokens || !fixes[fix].function.contains({end - kSeedTokens, end})) continue;
                std::uint64_t hash = 0;
                for (const Token token : fixes[fix].file->before->slice({end - kSeedTokens, end}))
                    hash = rolled(hash, token);
                windows_.emplace(hash, Window{fix, edit, end - lines.begin});
                may_be_there_[filter_slot(hash)] = true;
            }
        }
    }
}

std::vector<Seed> SeedTable::seeds_in(const TokenStream& code) const {
    std::vector<Seed> seeds;
    std::uint64_t hash = 0;
    for (std::uint32_t end = 1; end <= code.size(); ++end) {
        hash = rolled(hash, code.tokens[end - 1]);
        if (end < kSeedTokens || !may_be_there_[filter_slot(hash)]) continue;
        for (auto [entry, last] = windows_.equal_range(hash); entry != last; ++entry) {
            const auto& [fix, edit, reach] = entry->second;
            if (reach <= end) seeds.push_back({fix, edit, end - reach});
        }
    }
    sort_unique(seeds);
    return seeds;
}

}  // namespace clonewheel::clones
