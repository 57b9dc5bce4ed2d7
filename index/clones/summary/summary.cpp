#include "index/clones/summary/summary.hpp"

#include <algorithm>
#include <utility>

#include "base/parallel.hpp"
#include "index/clones/repeats/scope.hpp"
#include "index/clones/summary/families.hpp"
#include "index/clones/types/findings.hpp"

namespace clonewheel::clones {
namespace {

/// The parts of `ranges`, which are in order and apart, that are tests among product code.
std::vector<TokenRange> tests_among(const SourceFile& file, std::span<const TokenRange> ranges) {
    std::vector<TokenRange> tests;
    if (file.role != Role::Product) return tests;
    auto range = ranges.begin();
    for (const TokenRange test : file.code().tests) {
        while (range != ranges.end() && range->end <= test.begin) ++range;
        for (auto other = range; other != ranges.end() && other->begin < test.end; ++other)
            tests.push_back({std::max(other->begin, test.begin), std::min(other->end, test.end)});
    }
    return tests;
}

struct Size {
    std::uint32_t tokens = 0;
    std::uint32_t lines = 0;
    std::uint32_t test_lines = 0;  ///< of those
};

Size size_of(const SourceFile& file, std::span<const TokenRange> ranges) {
    const Layout& layout = file.code().layout;
    Size size{0, layout.code_lines(ranges), layout.code_lines(tests_among(file, ranges))};
    for (const TokenRange range : ranges) size.tokens += range.size();
    return size;
}

std::vector<TokenRange> ranges_of(std::vector<Occurrence> places) {
    unite(places);
    std::vector<TokenRange> ranges(places.size());
    std::ranges::transform(places, ranges.begin(), &Occurrence::tokens);
    return ranges;
}

}  // namespace

Findings summarize(const Corpus& corpus, std::vector<CloneClass> classes) {
    std::vector<std::vector<Occurrence>> places(corpus.files.size());
    for (const CloneClass& clone : classes) {
        for (const Occurrence& place : clone.occurrences)
            places[static_cast<std::size_t>(place.file)].push_back(place);
    }
    Findings findings;
    Summary& summary = findings.summary;
    std::vector<Size> duplicated(corpus.files.size());
    parallel_for(corpus.files.size(), [&](std::size_t file, std::size_t) {
        duplicated[file] = size_of(corpus.files[file], ranges_of(std::move(places[file])));
    });
    for (std::size_t index = 0; index < corpus.files.size(); ++index) {
        const SourceFile& file = corpus.files[index];
        const Size& part = duplicated[index];
        findings.coverage.push_back({part.lines, part.tokens});
        if (file.purpose != Purpose::Scanned) continue;
        const Size all = size_of(file, file.parts_in(corpus.roles));
        ++summary.files;
        summary.lines += all.lines;
        summary.tokens += all.tokens;
        summary.duplicated_lines += part.lines;
        summary.duplicated_tokens += part.tokens;
        summary.roles[file.role].lines += all.lines - all.test_lines;
        summary.roles[file.role].duplicated_lines += part.lines - part.test_lines;
        summary.roles[Role::Test].lines += all.test_lines;
        summary.roles[Role::Test].duplicated_lines += part.test_lines;
    }
    summary.classes = classes.size();
    for (const CloneClass& clone : classes) ++summary.roles[clone.role].classes;
    findings.families = families_of(corpus, classes);
    findings.classes = std::move(classes);
    return findings;
}

}  // namespace clonewheel::clones
