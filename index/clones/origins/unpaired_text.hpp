// Tiling asks again and again how far two places match before either runs into a tile. So the tokens of a
// tile are overwritten with a character that matches nothing, and that question becomes a plain comparison of
// strings.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "corpus/token.hpp"
#include "index/clones/origins/skeleton.hpp"
#include "index/clones/origins/tiling.hpp"

namespace clonewheel::clones {

enum class Names : std::uint8_t { Same, Any };

/// Some stretches as one text, with a taken token before and after each.
class UnpairedText {
public:
    static constexpr char kTaken = '\0';

    explicit UnpairedText(std::span<const Stretch> stretches) : spelled_(1, kTaken) {
        for (const Stretch& stretch : stretches) {
            starts_.push_back(size());
            spelled_.append(stretch.skeleton).push_back(kTaken);
        }
        starts_.push_back(size());
        shapes_.resize(spelled_.size());
        std::ranges::transform(spelled_, shapes_.begin(), shape_of);
    }

    [[nodiscard]] std::uint32_t size() const { return static_cast<std::uint32_t>(spelled_.size()); }
    [[nodiscard]] const char* characters(Names names) const {
        return (names == Names::Same ? spelled_ : shapes_).data();
    }

    [[nodiscard]] TokenRange range_of(std::size_t stretch) const {
        return {starts_[stretch], starts_[stretch + 1] - 1};
    }
    [[nodiscard]] std::uint32_t stretch_at(std::uint32_t position) const {
        return static_cast<std::uint32_t>(std::ranges::upper_bound(starts_, position) - starts_.begin() - 1);
    }

    /// The parts of `ranges` that are not taken and have at least `least` tokens.
    [[nodiscard]] std::vector<TokenRange> free_parts(std::span<const TokenRange> ranges,
                                                     std::uint32_t least) const {
        std::vector<TokenRange> parts;
        for (const TokenRange range : ranges) {
            for (std::size_t begin = range.begin; begin < range.end; ++begin) {
                if (spelled_[begin] == kTaken) continue;
                const std::size_t end = spelled_.find(kTaken, begin);
                if (end - begin >= least)
                    parts.push_back({static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)});
                begin = end;
            }
        }
        return parts;
    }

    /// Several threads may take tokens, each in stretches of its own.
    void take(std::uint32_t begin, std::uint32_t size) {
        std::fill_n(&spelled_[begin], size, kTaken);
        std::fill_n(&shapes_[begin], size, kTaken);
    }

private:
    std::string spelled_;
    std::string shapes_;
    std::vector<std::uint32_t> starts_;  ///< of each stretch, and of the end
};

/// A tile, by its positions in two such texts.
struct Match {
    std::uint32_t earlier = 0;
    std::uint32_t later = 0;
    std::uint32_t size = 0;
};

/// How many tokens match from two places on, in the direction of `step`, which is 1 or -1.
[[nodiscard]] inline std::uint32_t matching_tokens(const char* one, const char* other, std::ptrdiff_t step) {
    std::uint32_t count = 0;
    for (; *one == *other && *one != UnpairedText::kTaken; one += step, other += step) ++count;
    return count;
}

}  // namespace clonewheel::clones
