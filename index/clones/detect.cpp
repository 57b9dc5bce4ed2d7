#include "index/clones/detect.hpp"

#include <algorithm>
#include <iterator>
#include <optional>
#include <tuple>
#include <utility>

#include "base/error.hpp"
#include "base/parallel.hpp"
#include "index/clones/bugs/find_bugs.hpp"
#include "index/clones/bugs/forgotten_renames.hpp"
#include "index/clones/candidates/all_repeats.hpp"
#include "index/clones/candidates/equal_text.hpp"
#include "index/clones/candidates/matching_code.hpp"
#include "index/clones/candidates/table_copies.hpp"
#include "index/clones/near_misses/near_miss.hpp"
#include "index/clones/origins/thresholds.hpp"
#include "index/clones/repeats/window_filter.hpp"
#include "index/clones/selection/ranking.hpp"
#include "index/clones/selection/select.hpp"
#include "index/clones/syntax/shape.hpp"
#include "index/pbwt/repeats.hpp"

namespace clonewheel::clones {
namespace {

struct Ranked {
    CloneClass clone;
    double importance = 0;
};

template <class T>
void append(std::vector<T>& to, std::vector<T> more) {
    to.insert(to.end(), std::make_move_iterator(more.begin()), std::make_move_iterator(more.end()));
}

bool has_purpose(const Corpus& corpus, std::span<const Occurrence> places, Purpose purpose) {
    return std::ranges::any_of(
        places, [&](const Occurrence& place) { return corpus[place.file].purpose == purpose; });
}

struct Found {
    std::vector<Candidate> candidates;
    std::vector<ForgottenRename> forgotten_renames;
};

std::uint32_t shortest_repeat(const Options& options) {
    return options.near_miss ? seed_length(options) : options.min_tokens;
}

/// What matches by its shape within `parts`. `index`, if given, is of the search's whole scope.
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

/// Everything that may be reported.
Found find_candidates(const Search& search, const SuffixIndex* index) {
    const Options& options = search.options;
    std::vector<Occurrence> parts(search.scope.stretches().begin(), search.scope.stretches().end());
    if (index == nullptr)
        parts = repeated_parts(search.corpus, parts, shortest_repeat(options), options, search.job);
    if (options.all) return find_by_shape(search, parts, index);
    // Sorting takes one thread, which leaves another for the search by contents.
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

/// The files of `group` that `--subtract` names, and every copy of their code in other files.
std::vector<Occurrence> subtracted_code(const Search& search, const Group& group) {
    std::vector<Occurrence> code;
    for (const Fragment& region : group.regions) {
        if (search.corpus[region.file].purpose == Purpose::Subtracted) code.push_back(region);
    }
    if (code.empty()) return code;
    Options matching = search.options;
    matching.near_miss = matching.all = false;
    const Search everywhere{search.corpus, matching,   search.scope,   search.unit_trees,
                            search.kinds,  search.job, search.evidence};
    for (Candidate& candidate : find_candidates(everywhere, nullptr).candidates) {
        if (has_purpose(search.corpus, candidate.occurrences, Purpose::Subtracted))
            append(code, std::move(candidate.occurrences));
    }
    return code;
}

CloneClass class_of(const Corpus& corpus, Candidate candidate) {
    CloneClass clone{
        .id = shape_hash(corpus, candidate.occurrences.front()),
        .kind = candidate.is_near_miss() ? Kind::NearMiss : kind_of(corpus, candidate.occurrences),
        .occurrences = std::move(candidate.occurrences),
        .similarity = candidate.similarity,
        .is_only_equal_text = candidate.is_equal_text};
    clone.role = role_of(corpus, clone.occurrences);
    std::uint32_t most_lines = 0;
    for (const Occurrence& place : clone.occurrences) {
        const std::uint32_t lines = code_lines_of(corpus, place);
        clone.saved_lines += std::min(lines, most_lines);
        most_lines = std::max(lines, most_lines);
        clone.tokens = std::max(clone.tokens, place.tokens.size());
    }
    return clone;
}

/// Gives each forgotten rename to the first near miss that holds its place.
void attach_forgotten_renames(std::vector<ForgottenRename> forgotten, std::vector<Ranked>& classes) {
    const auto place_of = [](const ForgottenRename& rename) { return std::pair(rename.file, rename.token); };
    std::vector<bool> given(forgotten.size());
    for (auto& [clone, importance] : classes) {
        if (clone.kind != Kind::NearMiss) continue;
        for (const auto& [file, tokens] : clone.occurrences) {
            auto rename = std::ranges::lower_bound(forgotten, std::pair(file, tokens.begin), {}, place_of);
            for (; rename != forgotten.end() && place_of(*rename) < std::pair(file, tokens.end); ++rename) {
                if (!given[rename - forgotten.begin()]) clone.forgotten_renames.push_back(*rename);
                given[rename - forgotten.begin()] = true;
            }
        }
    }
}

std::vector<Ranked> detect_in(const Search& search, const SuffixIndex* index) {
    const Corpus& corpus = search.corpus;
    Found found = find_candidates(search, index);
    std::erase_if(found.candidates,
                  [&](const Candidate& candidate) { return !is_wanted(search, candidate); });

    std::vector<Selected> selected;
    if (search.options.all) {
        for (Candidate& candidate : found.candidates) {
            const double importance =
                importance_of(candidate.substance, static_cast<double>(candidate.occurrences.size() - 1));
            selected.push_back({std::move(candidate), importance});
        }
        std::ranges::sort(selected, {}, [](const Selected& s) { return std::tie(s.candidate.occurrences); });
    } else {
        selected = select(search, std::move(found.candidates));
    }
    const std::vector<double> scores = ranking_scores(search, selected);
    std::vector<Ranked> classes(selected.size());
    parallel_for(selected.size(), [&](std::size_t item, std::size_t) {
        search.job.check();
        classes[item] = {class_of(corpus, std::move(selected[item].candidate)), scores[item]};
    });
    attach_forgotten_renames(std::move(found.forgotten_renames), classes);
    return classes;
}

bool compares_spellings(const Options& options) {
    return options.identifiers == Identifiers::Same || options.literals == Literals::Same;
}

void require_spellings(const Corpus& corpus) {
    const auto file = std::ranges::find(corpus.files, false, &SourceFile::has_spellings);
    if (file == corpus.files.end()) return;
    throw UsageError((file->archive.empty() ? "the input" : file->archive) +
                     " is a structure-only archive, with no names or values to compare; "
                     "leave out `--identifiers same` and `--literals same`, or use a full archive");
}

/// What `search_group(search, index)` gives for each group of languages.
auto search_each_group(const Corpus& corpus, const Options& options, Job& job,
                       std::span<const SuffixIndex* const> indexes, const auto& search_group) {
    if (compares_spellings(options)) require_spellings(corpus);
    if (compares_spellings(options) || options.identifiers == Identifiers::Any) indexes = {};
    std::vector<UnitTree> unit_trees(corpus.files.size());
    parallel_for(unit_trees.size(), [&](std::size_t file, std::size_t) {
        unit_trees[file] = UnitTree(corpus.files[file].code(), *corpus.vocabulary);
    });

    const std::vector<Group> groups = groups_of(corpus);
    const SymbolKinds kinds(*corpus.vocabulary);
    const bool is_against_others =
        std::ranges::count(corpus.files, Purpose::Against, &SourceFile::purpose) > 0;
    job.begin("Matching");
    std::vector<decltype(search_group(std::declval<Search>(), nullptr))> by_group(groups.size());
    parallel_for(groups.size(), [&](std::size_t group, std::size_t) {
        Scope scope(corpus, groups[group].regions);
        const Search search{corpus,           options, scope, unit_trees, kinds, job, groups[group].evidence,
                            is_against_others};
        std::vector<Occurrence> subtracted = subtracted_code(search, groups[group]);
        const SuffixIndex* index =
            indexes.empty() || !subtracted.empty() || !corpus.roles.admits_all() ? nullptr : indexes[group];
        scope.remove(std::move(subtracted));
        by_group[group] = search_group(search, index);
    });
    return by_group;
}

}  // namespace

CloneClass class_of(const Corpus& corpus, std::vector<Occurrence> copies) {
    return class_of(corpus, Candidate{std::move(copies)});
}

std::vector<Occurrence> duplicated_code(const Corpus& corpus, Options options, Job& job) {
    options.min_lines = 0;
    std::vector<Occurrence> code;
    const auto search_group = [](const Search& search, const SuffixIndex* index) {
        std::vector<Occurrence> found;
        for (Candidate& candidate : find_candidates(search, index).candidates) {
            if (is_wanted(search, candidate)) append(found, std::move(candidate.occurrences));
        }
        return found;
    };
    const auto search = [&] {
        for (std::vector<Occurrence>& some : search_each_group(corpus, options, job, {}, search_group))
            append(code, std::move(some));
    };
    search();
    // Two halves become a class when a small edit removes what differs between them.
    options.min_tokens /= 2;
    options.near_miss = options.all = false;
    if (options.min_tokens >= kLeastTileInPlace) search();
    unite(code);
    return code;
}

std::vector<Bug> detect_bugs(const Corpus& corpus, const Options& options, Job& job,
                             const TextOfFile& text_of) {
    const auto search_group = [](const Search& search, const SuffixIndex*) { return suspects_in(search); };
    std::vector<Suspect> suspects;
    for (std::vector<Suspect>& some : search_each_group(corpus, options, job, {}, search_group))
        append(suspects, std::move(some));
    return list_bugs(corpus, std::move(suspects), options.bugs.value_or(Confidence::Possible), text_of);
}

std::vector<CloneClass> detect(const Corpus& corpus, const Options& options, Job& job,
                               std::span<const SuffixIndex* const> indexes) {
    std::vector<std::vector<Ranked>> by_group = search_each_group(corpus, options, job, indexes, detect_in);
    std::vector<Ranked> ranked;
    for (std::vector<Ranked>& some : by_group) append(ranked, std::move(some));
    std::ranges::sort(ranked, [](const Ranked& a, const Ranked& b) {
        return std::tie(a.clone.role, b.importance, a.clone.occurrences, a.clone.similarity) <
               std::tie(b.clone.role, a.importance, b.clone.occurrences, b.clone.similarity);
    });
    std::vector<CloneClass> classes;
    classes.reserve(ranked.size());
    for (Ranked& next : ranked) classes.push_back(std::move(next.clone));
    return classes;
}

}  // namespace clonewheel::clones
