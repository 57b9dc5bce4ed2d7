#include "index/clones/selection/selected_places.hpp"

#include <algorithm>

namespace clonewheel::clones {
namespace {

constexpr std::uint32_t kBlock = 256;

std::uint64_t key(FileId file, std::uint32_t block) {
    return static_cast<std::uint64_t>(file) << 32 | block;
}

}  // namespace

void SelectedPlaces::add(const Candidate& candidate) {
    for (const auto& [file, range] : candidate.occurrences) {
        for (auto block = range.begin / kBlock; block * kBlock < range.end; ++block)
            blocks_[key(file, block)].push_back({range, count_, candidate.is_near_miss()});
    }
    ++count_;
}

std::vector<Cover> SelectedPlaces::covers_of(const Candidate& candidate) const {
    std::vector<Cover> covers;
    for (std::uint32_t index = 0; index < candidate.occurrences.size(); ++index) {
        const auto& [file, range] = candidate.occurrences[index];
        for (auto block = range.begin / kBlock; block * kBlock < range.end; ++block) {
            const auto entries = blocks_.find(key(file, block));
            if (entries == blocks_.end()) continue;
            for (const Entry& entry : entries->second) {
                const TokenRange common{std::max(entry.tokens.begin, range.begin),
                                        std::min(entry.tokens.end, range.end)};
                if (common.empty() || common.begin / kBlock != block) continue;
                const std::int64_t offset =
                    entry.near_miss ? 0 : std::int64_t{entry.tokens.begin} - range.begin;
                covers.push_back({entry.class_number,
                                  offset,
                                  index,
                                  {common.begin - range.begin, common.end - range.begin},
                                  !range.contains(entry.tokens)});
            }
        }
    }
    return covers;
}

}  // namespace clonewheel::clones
