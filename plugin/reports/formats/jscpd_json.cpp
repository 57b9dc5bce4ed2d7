// The JSON of jscpd 5. It knows only pairs, so each later occurrence is paired with the first. In a new
// class, an original is taken as the first, and a pair is new if its second is.
#include <algorithm>
#include <map>

#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/content/quotes.hpp"
#include "plugin/reports/formats/writers.hpp"
#include "plugin/reports/output/json_writer.hpp"

namespace clonewheel::reports {
namespace {

constexpr unsigned kLineDepth = 3;

std::vector<clones::Occurrence> originals_first(const clones::CloneClass& clone) {
    std::vector<clones::Occurrence> copies = clone.occurrences;
    std::ranges::stable_partition(copies,
                                  [&](const clones::Occurrence& copy) { return !clone.has_new(copy); });
    return copies;
}

struct Statistics {
    clones::Summary summary;
    std::uint64_t pairs = 0;
    std::uint64_t new_pairs = 0;
    std::uint64_t new_lines = 0;

    void add(const SourceFile& file, std::span<const TokenRange> scanned, clones::Coverage coverage) {
        ++summary.files;
        summary.lines += file.code().layout.code_lines(scanned);
        for (const TokenRange part : scanned) summary.tokens += part.size();
        summary.duplicated_lines += coverage.lines;
        summary.duplicated_tokens += coverage.tokens;
    }

    void add_pairs(const Corpus& corpus, const clones::CloneClass& clone) {
        const std::size_t count = std::max<std::size_t>(clone.occurrences.size() - 1, 1);
        pairs += count;
        const std::size_t added = std::min(count, clone.new_copies.size());
        new_pairs += added;
        new_lines += added * line_count(extent_of(corpus, originals_first(clone).front()));
    }
};

struct Side {
    Passage passage;
    Quote quote;  ///< empty if the file has changed on disk
};

std::vector<Passage> all_passages(const Report& report) {
    std::vector<Passage> passages;
    for (const clones::CloneClass& clone : report.findings.classes) {
        for (const clones::Occurrence& copy : originals_first(clone)) {
            passages.push_back(passage_of(report.workspace.corpus(), copy));
        }
    }
    return passages;
}

class JscpdReport {
public:
    JscpdReport(const Report& report, Output& out)
        : corpus_(report.workspace.corpus()),
          findings_(report.findings),
          all_(report.all()),
          quotes_(report, all_passages(report)),
          json_(out, kLineDepth) {}

    void write() {
        for (std::size_t id = 0; id < corpus_.files.size(); ++id) {
            const SourceFile& file = corpus_.files[id];
            if (file.purpose != Purpose::Scanned) continue;
            const std::vector<TokenRange> scanned = file.parts_in(corpus_.roles);
            total_.add(file, scanned, findings_.coverage[id]);
            by_language_[file.language()].add(file, scanned, findings_.coverage[id]);
        }
        for (const clones::CloneClass& clone : all_.classes) {
            total_.add_pairs(corpus_, clone);
            by_language_[language_of(corpus_, clone)].add_pairs(corpus_, clone);
        }
        json_.object([&] {
            json_.key("duplicates").array(findings_.classes, [&](const auto& clone) { pairs(clone); });
            json_.key("statistics").object([&] {
                json_.key("detectionDate").string(kNoTime);
                json_.key("formats").object([&] {
                    for (const auto& [language, counts] : by_language_) statistics(language, counts);
                });
                statistics("total", total_);
            });
        });
    }

private:
    Side next_side(const clones::Occurrence& copy) {
        return {passage_of(corpus_, copy), quotes_.next().value_or(Quote{})};
    }

    void pairs(const clones::CloneClass& clone) {
        const std::vector<clones::Occurrence> copies = originals_first(clone);
        const Side first = next_side(copies.front());
        if (copies.size() == 1) pair(clone, first, first, false);  // the lone match of a search
        for (const clones::Occurrence& copy : std::span(copies).subspan(1))
            pair(clone, first, next_side(copy), clone.has_new(copy));
    }

    void pair(const clones::CloneClass& clone, const Side& first, const Side& second, bool is_new) {
        const std::string& language = language_of(corpus_, clone);
        const std::uint32_t lines = line_count(first.passage.extent);
        json_.object([&] {
            json_.key("format").string(language);
            json_.key("kind").string(clone.kind == clones::Kind::NearMiss ? "similar" : name_of(clone.kind));
            json_.key("lines").number(lines);
            json_.key("tokens").number(clone.tokens);
            json_.key("isNew").boolean(is_new);
            json_.key("firstFile").object([&] { side(first); });
            json_.key("secondFile").object([&] { side(second); });
            json_.key("fragment").string(first.quote.passage());
        });
    }

    void side(const Side& copy) {
        const Extent& extent = copy.passage.extent;
        json_.key("name").string(corpus_[copy.passage.file].path);
        json_.key("start").number(extent.start.line);
        json_.key("end").number(extent.end.line);
        location("startLoc", extent.start, copy.quote.offset + copy.quote.begin);
        location("endLoc", extent.end, copy.quote.offset + copy.quote.end);
    }

    void location(std::string_view name, Position position, std::size_t offset) {
        json_.key(name).object([&] {
            json_.key("line").number(position.line);
            json_.key("column").number(position.column - 1);
            json_.key("position").number(offset);
        });
    }

    void statistics(std::string_view name, const Statistics& counts) {
        const clones::Summary& summary = counts.summary;
        const double tokens = static_cast<double>(std::max<std::uint64_t>(summary.tokens, 1));
        json_.key(name).object([&] {
            json_.key("sources").number(summary.files);
            json_.key("lines").number(summary.lines);
            json_.key("tokens").number(summary.tokens);
            json_.key("clones").number(counts.pairs);
            json_.key("duplicatedLines").number(summary.duplicated_lines);
            json_.key("duplicatedTokens").number(summary.duplicated_tokens);
            json_.key("percentage").decimal(summary.percent(), 2);
            json_.key("percentageTokens")
                .decimal(100 * static_cast<double>(summary.duplicated_tokens) / tokens, 2);
            json_.key("newClones").number(counts.new_pairs);
            json_.key("newDuplicatedLines").number(counts.new_lines);
        });
    }

    const Corpus& corpus_;
    const clones::Findings& findings_;
    const clones::Findings& all_;
    Quotes quotes_;
    JsonWriter json_;
    Statistics total_;
    std::map<std::string, Statistics> by_language_;
};

}  // namespace

void write_jscpd_json(const Report& report, Output& out) {
    JscpdReport(report, out).write();
}

}  // namespace clonewheel::reports
