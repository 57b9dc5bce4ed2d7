#include "index/clones/find_candidates.hpp"

#include <optional>
#include <utility>

#include "base/parallel.hpp"
#include "base/sorted.hpp"
#include "index/clones/bugs/forgotten_renames.hpp"
#include "index/clones/candidates/all_repeats.hpp"
#include "index/clones/candidates/equal_text.hpp"
#include "index/clones/candidates/matching_code.hpp"
#include "index/clones/candidates/table_copies.hpp"
#include "index/clones/near_misses/near_miss.hpp"
#include "index/clones/repeats/window_filter.hpp"
#include "index/pbwt/repeats.hpp"

namespace clonewheel::clones {
namespace {

std::uint32_t shortest_repeat(const Options& options) {
    return options.near_miss ? seed_length(options) : options.min_tokens;
}

/// What matches by its shape within `parts`. `index`, if given, is of just those.
Found find_by_shape(const Search& search, std::span<const Occurrence> parts, const SuffixIndex* index) {
    const Options& options = search.options;
    std::optional<SuffixIndex> own;
    if (index == nullptr) {
        index = &own.emplace(MatchText(search.corpus, {parts.begin(), parts.end()}, options),
                             search.job.stop_token());
    }
    const MatchText& text = index->text();

    std::vector<pbwt::Repeat> repeats;
    const auto keep = [&](const pbwt::Repeat& repeat) {
        if (options.all || !is_periodic(repeat)) repeats.push_back(repeat);
    };
    pbwt::for_each_repeat(text.symbols(), index->psa(), shortest_repeat(options), keep,
                          search.job.stop_token());
    Found found;
    if (options.all) {
        found.candidates = all_repeats(search, text, repeats);
        std::erase_if(repeats, is_periodic);
    } else {
        found.candidates = candidates_from(search, text, repeats);
    }
    if (options.near_miss) {
        SimilarCode similar = similar_code(search, text, repeats);
        found.forgotten_renames = forgotten_renames(search, similar);
        append(found.candidates, near_misses(search, std::move(similar)));
    }
    return found;
}

}  // namespace

Found find_candidates(const Search& search, std::span<const Occurrence> stretches, const SuffixIndex* index) {
    const Options& options = search.options;
    std::vector<Occurrence> parts(stretches.begin(), stretches.end());
    if (index == nullptr)
        parts = repeated_parts(search.corpus, parts, shortest_repeat(options), options, search.job);
    if (options.all) return find_by_shape(search, parts, index);
    Found found;
    std::vector<Candidate> by_contents;
    parallel_invoke([&] { found = find_by_shape(search, parts, index); },
                    [&] {
                        by_contents = equal_text(search, parts);
                        append(by_contents, copied_tables(search));
                    });
    append(found.candidates, std::move(by_contents));
    return found;
}

}  // namespace clonewheel::clones
