#include "index/clones/repeats/affected_parts.hpp"

#include <algorithm>
#include <utility>

#include "base/parallel.hpp"

// The parts start as the windows that have one of the fingerprints. Each then grows to the right for as long
// as its last k-gram occurs a second time in the parts. That is enough: if the end of a part cut an
// occurrence of a repeat short, take the one that is cut shortest. Its last k-gram would lie in the other
// occurrences too.
namespace clonewheel::clones {
namespace {

struct Part {
    Occurrence place;
    std::uint32_t limit = 0;      ///< the end of its stretch
    std::uint32_t step = 0;       ///< by how much it grows next
    std::uint64_t last_gram = 0;  ///< its hash
};

/// Each window with one of the fingerprints, and the token before it, which tells whether a repeat is
/// maximal.
std::vector<Part> first_windows(const Search& search, std::span<const SharedMinimizers> minimizers,
                                const FingerprintSet& fingerprints, const Winnower& winnower) {
    const std::span<const Occurrence> stretches = search.scope.stretches();
    const std::uint32_t reach_back = winnower.window() - winnower.k() + 1;
    return parallel_collect<Part>(stretches.size(), [&](std::size_t item, std::vector<Part>& parts) {
        const auto& [file, stretch] = stretches[item];
        const std::vector<Minimizer>& all = *minimizers[static_cast<std::size_t>(file)];
        const std::size_t of_others = parts.size();
        for (auto next = std::ranges::lower_bound(all, stretch.begin, {}, &Minimizer::token);
             next != all.end() && next->token + winnower.k() <= stretch.end; ++next) {
            if (!fingerprints.contains(next->fingerprint)) continue;
            const TokenRange tokens{next->token - std::min(next->token - stretch.begin, reach_back),
                                    std::min(next->token + winnower.window(), stretch.end)};
            if (parts.size() == of_others || parts.back().place.tokens.end < tokens.begin)
                parts.push_back({{file, tokens}, stretch.end, winnower.window()});
            parts.back().place.tokens.end = tokens.end;
        }
    });
}

/// Counts each k-gram of some parts once, while they grow.
class Growth {
public:
    Growth(const Search& search, std::vector<Part> parts, std::uint32_t k)
        : search_(search),
          k_(k),
          hasher_(k, search.options),
          counters_(room_for(parts)),
          parts_(std::move(parts)) {
        for (Part& part : parts_) part.last_gram = count(part.place.file, part.place.tokens);
    }

    /// Lets each part grow one step, if it must. Returns whether any did.
    bool step() {
        bool has_grown = false;
        std::vector<Part> grown;
        for (std::size_t at = 0; at < parts_.size(); ++at) {
            Part& part = grown.emplace_back(parts_[at]);
            auto& [file, tokens] = part.place;
            if (tokens.end == part.limit || !counters_.repeated({&part.last_gram, 1}, 0)) continue;
            has_grown = true;
            const std::uint32_t uncounted = tokens.end - k_ + 1;
            tokens.end += std::min(part.step, part.limit - tokens.end);
            part.step *= 2;
            if (at + 1 == parts_.size() || parts_[at + 1].place.file != file ||
                parts_[at + 1].place.tokens.begin > tokens.end) {
                part.last_gram = count(file, {uncounted, tokens.end});
                continue;
            }
            const Part& reached = parts_[++at];
            count(file, {uncounted, reached.place.tokens.begin + k_ - 1});
            tokens.end = reached.place.tokens.end;
            part.last_gram = reached.last_gram;
        }
        parts_ = std::move(grown);
        return has_grown;
    }

    [[nodiscard]] std::vector<Occurrence> places() const {
        std::vector<Occurrence> places(parts_.size());
        std::ranges::transform(parts_, places.begin(), &Part::place);
        return places;
    }

private:
    static std::size_t room_for(std::span<const Part> parts) {
        constexpr std::size_t kUsualGrowth = 8;
        std::size_t tokens = 0;
        for (const Part& part : parts)
            tokens += std::min<std::size_t>(kUsualGrowth * part.place.tokens.size(),
                                            part.limit - part.place.tokens.begin);
        return tokens;
    }

    /// Gives the hash of the last k-gram. The tokens hold at least one.
    std::uint64_t count(FileId file, TokenRange tokens) {
        const std::span<const std::uint64_t> hashes = hasher_.hash(search_.code(file), tokens);
        counters_.add(hashes);
        return hashes.back();
    }

    const Search& search_;
    std::uint32_t k_;
    WindowHasher hasher_;
    WindowCounters counters_;
    std::vector<Part> parts_;
};

}  // namespace

std::vector<Occurrence> affected_parts(const Search& search, std::span<const SharedMinimizers> minimizers,
                                       const FingerprintSet& fingerprints) {
    const Winnower winnower(search.options);
    Growth growth(search, first_windows(search, minimizers, fingerprints, winnower), winnower.k());
    while (growth.step()) search.job.check();
    return growth.places();
}

}  // namespace clonewheel::clones
