#include <algorithm>
#include <utility>

#include "base/parallel.hpp"
#include "index/clones/families.hpp"
#include "index/clones/findings.hpp"
#include "index/clones/scope.hpp"

namespace clonewheel::clones {
namespace {

Coverage coverage_of(const Layout& layout, std::vector<Occurrence>& places) {
    unite(places);
    Coverage coverage;
    std::uint32_t last_line = 0;
    for (const Occurrence& place : places) {
        coverage.tokens += place.tokens.size();
        for (const Extent extent : layout.extents(place.tokens)) {
            if (extent.start == extent.end) continue;
            coverage.lines += extent.end.line - std::max(extent.start.line - 1, last_line);
            last_line = extent.end.line;
        }
    }
    return coverage;
}

}  // namespace

Findings summarize(const Corpus& corpus, std::vector<CloneClass> classes) {
    std::vector<std::vector<Occurrence>> places(corpus.files.size());
    for (const CloneClass& clone : classes) {
        for (const Occurrence& place : clone.occurrences)
            places[static_cast<std::size_t>(place.file)].push_back(place);
    }
    Findings findings;
    findings.coverage.resize(corpus.files.size());
    parallel_for(corpus.files.size(), [&](std::size_t file, std::size_t) {
        findings.coverage[file] = coverage_of(corpus.files[file].code.layout, places[file]);
        places[file] = {};
    });
    for (std::size_t index = 0; index < corpus.files.size(); ++index) {
        const SourceFile& file = corpus.files[index];
        if (file.purpose != Purpose::Scanned) continue;
        ++findings.summary.files;
        findings.summary.lines += file.code.layout.code_lines();
        findings.summary.tokens += file.code.size();
        findings.summary.duplicated_lines += findings.coverage[index].lines;
        findings.summary.duplicated_tokens += findings.coverage[index].tokens;
    }
    findings.families = families_of(corpus, classes);
    findings.classes = std::move(classes);
    return findings;
}

}  // namespace clonewheel::clones
