#include "index/clones/origins/tiling.hpp"

#include <algorithm>
#include <map>
#include <optional>

#include "base/parallel.hpp"
#include "index/clones/origins/longest_matches.hpp"
#include "index/clones/origins/thresholds.hpp"

namespace clonewheel::clones {
namespace {

/// Stretches that are matched with each other.
struct Sides {
    std::vector<TokenRange> earlier;
    std::vector<TokenRange> later;
};

class Tiler {
public:
    Tiler(std::span<const Stretch> earlier, std::span<const Stretch> later, std::uint32_t enough,
          const Job& job)
        : earlier_(earlier), later_(later), enough_(std::max(enough, 1U)), job_(job) {
        std::map<std::string_view, Sides> by_file;
        for (std::size_t at = 0; at < earlier.size(); ++at) {
            by_file[earlier[at].file].earlier.push_back(earlier_.range_of(at));
            all_.earlier.push_back(earlier_.range_of(at));
        }
        for (std::size_t at = 0; at < later.size(); ++at) {
            by_file[later[at].file].later.push_back(later_.range_of(at));
            all_.later.push_back(later_.range_of(at));
        }
        for (auto& [file, sides] : by_file) {
            if (!sides.earlier.empty() && !sides.later.empty()) files_.push_back(std::move(sides));
        }
    }

    std::vector<Tile> tiles() {
        // The better evidence goes first, or short matches would take the tokens of a long one.
        match(Names::Same, enough_, enough_);
        match(Names::Same, kLeastSureTile, kLeastSureTile);
        match(Names::Any, enough_, enough_);
        match(Names::Same, kLeastTileInPlace, kLeastMovedTile);
        continue_past_edits();
        match(Names::Any, kLeastRenamedTile, kLeastMovedAndRenamedTile);
        continue_past_edits();

        std::vector<Tile> tiles;
        for (const Match& match : matches_) {
            const std::uint32_t later = later_.stretch_at(match.later);
            const std::uint32_t earlier = earlier_.stretch_at(match.earlier);
            tiles.push_back({later, match.later - later_.range_of(later).begin, earlier,
                             match.earlier - earlier_.range_of(earlier).begin, match.size});
        }
        std::ranges::sort(tiles);
        return tiles;
    }

private:
    void match(Names names, std::uint32_t least_in_place, std::uint32_t least_moved) {
        match_within(files_, names, least_in_place);
        match_within({&all_, 1}, names, least_moved);
    }

    void match_within(std::span<const Sides> groups, Names names, std::uint32_t least) {
        const auto match_group = [&](std::size_t group, std::vector<Match>& found) {
            std::ranges::copy(
                take_longest_matches({earlier_, groups[group].earlier}, {later_, groups[group].later}, names,
                                     std::min(least, enough_), job_),
                std::back_inserter(found));
        };
        std::ranges::copy(parallel_collect<Match>(groups.size(), match_group), std::back_inserter(matches_));
    }

    /// Adds the matches that follow or precede a tile after a small edit, and then theirs.
    void continue_past_edits() {
        for (; continued_ < matches_.size(); ++continued_) {
            job_.check();
            const auto [earlier, later, size] = matches_[continued_];
            for (const std::optional<Match> next : {nearest_match(earlier + size, later + size, 1),
                                                    nearest_match(earlier - 1, later - 1, -1)}) {
                if (!next) continue;
                earlier_.take(next->earlier, next->size);
                later_.take(next->later, next->size);
                matches_.push_back(*next);
            }
        }
    }

    /// The match that is reached from two places by passing over the fewest tokens, in the direction of
    /// `step`.
    [[nodiscard]] std::optional<Match> nearest_match(std::uint32_t earlier, std::uint32_t later,
                                                     int step) const {
        const int earlier_reach = reach(earlier_, earlier, step);
        const int later_reach = reach(later_, later, step);
        for (int edit = 0; edit + 1 < earlier_reach + later_reach; ++edit) {
            for (int removed = std::max(0, edit + 1 - later_reach);
                 removed <= edit && removed < earlier_reach; ++removed) {
                const std::uint32_t theirs = earlier + removed * step;
                const std::uint32_t ours = later + (edit - removed) * step;
                const auto matching = [&](Names names) {
                    return matching_tokens(earlier_.characters(names) + theirs,
                                           later_.characters(names) + ours, step);
                };
                const std::uint32_t size = matching(Names::Any);
                // With no token passed over, the tile ended at a name or a value that was changed.
                if (size < (edit == 0 ? 1 : kLeastRenamedContinuation) &&
                    matching(Names::Same) < kLeastContinuation)
                    continue;
                return step > 0 ? Match{theirs, ours, size} : Match{theirs + 1 - size, ours + 1 - size, size};
            }
        }
        return std::nullopt;
    }

    /// How many tokens are free from a place on, up to the longest edit.
    static int reach(const UnpairedText& text, std::uint32_t from, int step) {
        std::uint32_t count = 0;
        for (const char* at = text.characters(Names::Same) + from;
             *at != UnpairedText::kTaken && count < kLongestEdit; at += step)
            ++count;
        return static_cast<int>(count);
    }

    UnpairedText earlier_;
    UnpairedText later_;
    std::uint32_t enough_;
    const Job& job_;
    Sides all_;
    std::vector<Sides> files_;  ///< those that both sides have
    std::vector<Match> matches_;
    std::size_t continued_ = 0;  ///< how many of them have been continued
};

}  // namespace

std::vector<Tile> tile(std::span<const Stretch> earlier, std::span<const Stretch> later, std::uint32_t enough,
                       const Job& job) {
    return Tiler(earlier, later, enough, job).tiles();
}

}  // namespace clonewheel::clones
