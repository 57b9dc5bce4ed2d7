#include "index/clones/candidates/all_repeats.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"
#include "index/clones/candidates/thresholds.hpp"

namespace clonewheel::clones {
namespace {

double tokens_in(const pbwt::Repeat& repeat) {
    return static_cast<double>(repeat.starts.size()) * repeat.length;
}

void require_bounded(const Search& search, const MatchText& text, std::span<const pbwt::Repeat> repeats) {
    double allowed = kMaxTokensOfAllRepeats;
    for (const Occurrence& stretch : search.scope.stretches())
        allowed += kMoreTokensForEachSearched * stretch.tokens.size();
    double tokens = 0;
    for (const pbwt::Repeat& repeat : repeats)
        tokens += repeat.length >= search.options.min_tokens ? tokens_in(repeat) : 0;
    if (tokens <= allowed) return;
    const pbwt::Repeat& worst = *std::ranges::max_element(repeats, {}, tokens_in);
    const Occurrence place = text.locate(worst.first, worst.length);
    throw LimitExceeded(
        fmt::format("--all would report occurrences of {:.0f} million tokens in all, and its limit here is "
                    "{:.0f} million. A long run "
                    "of like statements or values matches itself at every offset, as the one at {}:{} does; "
                    "leave such files "
                    "out with --exclude, or scan without --all",
                    tokens / 1e6, allowed / 1e6, search.corpus[place.file].path,
                    extent_of(search.corpus, place).start.line));
}

}  // namespace

std::vector<Candidate> all_repeats(const Search& search, const MatchText& text,
                                   std::span<const pbwt::Repeat> repeats) {
    require_bounded(search, text, repeats);
    std::vector<Candidate> candidates;
    for (const pbwt::Repeat& repeat : repeats) {
        search.job.check();
        if (repeat.length >= search.options.min_tokens)
            candidates.push_back({text.locate(repeat.starts, repeat.length), repeat.length});
    }
    return candidates;
}

}  // namespace clonewheel::clones
