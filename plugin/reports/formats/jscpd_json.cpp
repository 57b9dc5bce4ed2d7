// The JSON of jscpd 5. It knows only pairs, so each later occurrence is paired with the first. In a new
// class, an original is taken as the first, and a pair is new if its second is.
#include <algorithm>
#include <map>

#include "index/clones/repeats/scope.hpp"
#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/content/places.hpp"
#include "plugin/reports/content/quotes.hpp"
#include "plugin/reports/formats/writers.hpp"
#include "plugin/reports/output/json_writer.hpp"

namespace clonewheel::reports {
namespace {

constexpr unsigned kJscpdLineDepth = 3;

std::vector<clones::Occurrence> originals_first(const clones::CloneClass& clone) {
    std::vector<clones::Occurrence> copies = clone.occurrences;
    std::ranges::stable_partition(copies,
                                  [&](const clones::Occurrence& copy) { return !clone.has_new(copy); });
    return copies;
}

/// A file's tokens in one language.
struct Code {
    std::vector<TokenRange> scanned;
    std::vector<TokenRange> duplicated;
};

/// `copies` are those of this file, in order and apart.
std::map<std::string, Code> code_by_language(const SourceFile& file, const RoleFilter& roles,
                                             std::span<const clones::Occurrence> copies) {
    const std::vector<TokenRange> parts = file.parts_in(roles);
    std::map<std::string, Code> by_language;
    for (const Region& region : file.code().regions) {
        if (region.tokens.empty() && file.code().regions.size() > 1) continue;
        Code& code = by_language[region.language];
        const auto add_overlap = [&](std::vector<TokenRange>& ranges, TokenRange range) {
            range = {std::max(range.begin, region.tokens.begin), std::min(range.end, region.tokens.end)};
            if (range.begin < range.end) ranges.push_back(range);
        };
        for (const TokenRange part : parts) add_overlap(code.scanned, part);
        for (const clones::Occurrence& copy : copies) add_overlap(code.duplicated, copy.tokens);
    }
    return by_language;
}

struct Statistics {
    clones::Summary summary;
    std::uint64_t pairs = 0;
    std::uint64_t new_pairs = 0;
    std::uint64_t new_lines = 0;

    void add(const SourceFile& file, const Code& code) {
        ++summary.files;
        summary.lines += file.code().layout.code_lines(code.scanned);
        summary.duplicated_lines += file.code().layout.code_lines(code.duplicated);
        for (const TokenRange part : code.scanned) summary.tokens += part.size();
        for (const TokenRange part : code.duplicated) summary.duplicated_tokens += part.size();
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
          json_(out, kJscpdLineDepth) {}

    void write() {
        count();
        json_.object([&] {
            json_.key("duplicates").array(findings_.classes, [&](const auto& clone) { pairs(clone); });
            json_.key("statistics").object([&] {
                json_.key("detectionDate").string(kNoTime);
                json_.key("formats").object([&] {
                    for (const auto& [language, counts] : by_language_) statistics(language, counts);
                });
                statistics("total", total_);
            });
            write_bugs_field(corpus_, findings_, json_);
        });
    }

private:
    void count() {
        total_.summary = all_.summary;
        std::vector<std::vector<clones::Occurrence>> copies(corpus_.files.size());
        for (const clones::CloneClass& clone : all_.classes) {
            total_.add_pairs(corpus_, clone);
            by_language_[language_of(corpus_, clone)].add_pairs(corpus_, clone);
            for (const clones::Occurrence& copy : clone.occurrences)
                copies[static_cast<std::size_t>(copy.file)].push_back(copy);
        }
        for (std::size_t id = 0; id < corpus_.files.size(); ++id) {
            const SourceFile& file = corpus_.files[id];
            if (file.purpose != Purpose::Scanned) continue;
            clones::unite(copies[id]);
            for (const auto& [language, code] : code_by_language(file, corpus_.roles, copies[id]))
                by_language_[language].add(file, code);
        }
    }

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
        const SourceFile& file = corpus_[copy.passage.file];
        const Extent extent = extent_in_file(file, copy.passage.extent);
        const auto offset = [&](std::size_t in_quote) {
            return has_true_columns(file) ? copy.quote.offset + in_quote : 0;
        };
        json_.key("name").string(file.path);
        if (const std::uint32_t cell = place_of(file, extent).cell; cell != 0) json_.key("cell").number(cell);
        json_.key("start").number(extent.start.line);
        json_.key("end").number(extent.end.line);
        location("startLoc", extent.start, offset(copy.quote.begin));
        location("endLoc", extent.end, offset(copy.quote.end));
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
