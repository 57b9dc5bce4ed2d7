#include "index/clones/candidates/from_repeats.hpp"

#include "base/parallel.hpp"
#include "index/clones/repeats/fingerprints.hpp"

namespace clonewheel::clones {

std::vector<Candidate> from_each_repeat(
    const Search& search, const MatchText& text, std::span<const pbwt::Repeat> repeats,
    const std::function<void(const pbwt::Repeat&, std::vector<Candidate>&)>& add) {
    constexpr std::size_t kBatch = 64;
    const std::size_t batches = (repeats.size() + kBatch - 1) / kBatch;
    return parallel_collect<Candidate>(batches, [&](std::size_t batch, std::vector<Candidate>& found) {
        Winnower winnower(search.options);
        for (std::size_t at = batch * kBatch; at < std::min((batch + 1) * kBatch, repeats.size()); ++at) {
            const pbwt::Repeat& repeat = repeats[at];
            if (repeat.length < search.options.min_tokens) continue;
            search.job.check();
            const auto fingerprint = [&] {
                const auto [file, tokens] = text.locate(repeat.first, repeat.length);
                return winnower.fingerprint_at(search.code(file), tokens.begin);
            };
            if (search.only != nullptr && !search.only->contains(fingerprint())) continue;
            const std::size_t before = found.size();
            add(repeat, found);
            if (found.size() == before) continue;
            const Fingerprint of_repeat = fingerprint();
            for (Candidate& candidate : std::span(found).subspan(before)) candidate.fingerprint = of_repeat;
        }
    });
}

}  // namespace clonewheel::clones
