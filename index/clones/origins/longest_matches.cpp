#include "index/clones/origins/longest_matches.hpp"

#include <algorithm>
#include <bit>
#include <queue>
#include <tuple>

#include "index/clones/origins/thresholds.hpp"

namespace clonewheel::clones {
namespace {

/// The hashes of all windows of one length.
class RollingHash {
public:
    explicit RollingHash(std::uint32_t window) : window_(window) {
        for (std::uint32_t at = 0; at < window; ++at) weight_of_first_ *= kBase;
    }

    /// Calls `visit(position, hash)` for each window in `range`.
    void roll(const char* text, TokenRange range, const auto& visit) const {
        std::uint64_t hash = 0;
        for (std::uint32_t at = range.begin; at < range.begin + window_; ++at)
            hash = (hash + text[at]) * kBase;
        for (std::uint32_t at = range.begin; at + window_ <= range.end; ++at) {
            visit(at, hash);
            hash = (hash + text[at + window_] - text[at] * weight_of_first_) * kBase;
        }
    }

private:
    static constexpr std::uint64_t kBase = 0x9e3779b97f4a7c15U;

    std::uint32_t window_;
    std::uint64_t weight_of_first_ = 1;
};

/// One round: takes the matches that hold one of the indexed windows of the earlier text.
class Round {
public:
    Round(const SearchedText& earlier, const SearchedText& later, Names names, std::uint32_t window,
          std::uint32_t stride)
        : earlier_(earlier),
          later_(later),
          earlier_text_(earlier.text.characters(names)),
          later_text_(later.text.characters(names)),
          window_(window),
          hash_(window) {
        for (const TokenRange part : earlier.text.free_parts(earlier.ranges, window)) {
            std::uint32_t next = part.begin;
            hash_.roll(earlier_text_, part, [&](std::uint32_t position, std::uint64_t hash) {
                if (position != next) return;
                windows_.push_back({hash, position});
                next += stride;
            });
        }
        std::ranges::sort(windows_);
        taken_before_.resize(windows_.size());
        constexpr std::size_t kFilterBitsPerWindow = 64;
        filter_.resize(std::bit_ceil((windows_.size() + 1) * kFilterBitsPerWindow));
        filter_shift_ = std::countl_zero<std::uint64_t>(filter_.size() - 1);
        for (const Window& indexed : windows_) filter_[indexed.hash >> filter_shift_] = true;
    }

    /// Returns whether it took any.
    bool take_matches(std::vector<Match>& taken) {
        if (windows_.empty()) return false;
        const std::size_t before = taken.size();
        for (std::priority_queue<Offer> offers = first_offers(); !offers.empty();) {
            const Offer offer = offers.top();
            offers.pop();
            // Its tokens may have been taken meanwhile. If the best match is shorter now, it must queue
            // again.
            const Match match = longest_at(offer.window);
            if (match.size >= offer.size) {
                earlier_.text.take(match.earlier, match.size);
                later_.text.take(match.later, match.size);
                taken.push_back(match);
            } else if (match.size > 0) {
                offers.push({match.size, offer.window});
            }
        }
        return taken.size() > before;
    }

private:
    struct Window {
        std::uint64_t hash;
        std::uint32_t position;

        friend auto operator<=>(const Window&, const Window&) = default;
    };

    /// A later window and its longest match. Of two equal ones, the first in the text wins.
    struct Offer {
        std::uint32_t size;
        Window window;

        bool operator<(const Offer& other) const {
            return std::tie(size, other.window.position) < std::tie(other.size, window.position);
        }
    };

    std::priority_queue<Offer> first_offers() {
        std::priority_queue<Offer> offers;
        for (const TokenRange part : later_.text.free_parts(later_.ranges, window_)) {
            std::uint32_t covered = 0;
            hash_.roll(later_text_, part, [&](std::uint32_t position, std::uint64_t hash) {
                if (!filter_[hash >> filter_shift_] || position + window_ <= covered) return;
                const Match match = longest_at({hash, position});
                if (match.size == 0) return;
                offers.push({match.size, {hash, position}});
                covered = match.later + match.size;
            });
        }
        return offers;
    }

    /// The longest match that holds a later window; of size 0 if there is none.
    Match longest_at(Window later) {
        const std::size_t first =
            std::ranges::lower_bound(windows_, later.hash, {}, &Window::hash) - windows_.begin();
        Match longest;
        std::uint32_t compared = 0;
        const char* const ours = later_text_ + later.position;
        if (first == windows_.size() ||
            std::string_view(ours, window_).find(UnpairedText::kTaken) != std::string_view::npos)
            return longest;
        for (std::size_t at = first + taken_before_[first];
             at < windows_.size() && windows_[at].hash == later.hash && compared < kMostPlacesCompared;
             ++at) {
            const char* const theirs = earlier_text_ + windows_[at].position;
            const std::uint32_t after = matching_tokens(theirs, ours, 1);
            if (after < window_) {
                if (compared == 0) ++taken_before_[first];
                continue;
            }
            ++compared;
            const std::uint32_t before = matching_tokens(theirs - 1, ours - 1, -1);
            if (before + after > longest.size)
                longest = {windows_[at].position - before, later.position - before, before + after};
        }
        return longest;
    }

    const SearchedText& earlier_;
    const SearchedText& later_;
    const char* earlier_text_;
    const char* later_text_;
    std::uint32_t window_;
    RollingHash hash_;
    std::vector<Window> windows_;  ///< of the earlier text
    /// At the first window of each hash: how many of that hash are known to be taken, from there on.
    std::vector<std::uint32_t> taken_before_;
    std::vector<bool> filter_;  ///< by the top bits of a hash; it spares most searches in `windows_`
    int filter_shift_ = 0;
};

}  // namespace

std::vector<Match> take_longest_matches(const SearchedText& earlier, const SearchedText& later, Names names,
                                        std::uint32_t least, const Job& job) {
    std::uint32_t window = least;
    for (const TokenRange part : earlier.text.free_parts(earlier.ranges, least)) {
        while (window <= part.size() / 2) window *= 2;
    }
    std::vector<Match> matches;
    // Long windows need not start at every token: a match that they miss is found in the next round.
    for (; window > least; window /= 2) {
        job.check();
        Round(earlier, later, names, window, window / 4 + 1).take_matches(matches);
    }
    while (Round(earlier, later, names, least, 1).take_matches(matches)) job.check();
    return matches;
}

}  // namespace clonewheel::clones
