#include "base/did_you_mean.hpp"

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

namespace clonewheel {
namespace {

/// Drops letter case and word separators, so that `minTokens` matches `min-tokens`.
std::string folded(std::string_view name) {
    std::string letters;
    for (const char letter : name) {
        if (letter == '-' || letter == '_') continue;
        letters += letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    }
    return letters;
}

std::size_t edit_distance(std::string_view from, std::string_view to) {
    std::vector<std::size_t> row(to.size() + 1);
    std::iota(row.begin(), row.end(), 0);
    for (const char letter : from) {
        std::size_t diagonal = row[0]++;
        for (std::size_t i = 1; i < row.size(); ++i) {
            const std::size_t replaced = diagonal + (letter == to[i - 1] ? 0 : 1);
            diagonal = std::exchange(row[i], std::min({replaced, row[i] + 1, row[i - 1] + 1}));
        }
    }
    return row.back();
}

}  // namespace

std::string did_you_mean(std::string_view typed, std::span<const std::string> names) {
    const std::string slip = folded(typed);
    std::size_t least = std::min(slip.size(), 2 + slip.size() / 4 + slip.size() / 8);
    std::string best;
    for (const std::string& name : names) {
        const std::string meant = folded(name);
        const bool cut_short = slip.size() > 2 && meant.starts_with(slip) && meant != slip;
        const std::size_t distance = cut_short ? 1 : edit_distance(slip, meant);
        if (distance < least) {
            least = distance;
            best = name;
        }
    }
    return best.empty() ? "" : "; did you mean '" + best + "'?";
}

}  // namespace clonewheel
