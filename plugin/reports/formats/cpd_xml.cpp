// The XML of PMD CPD 7, by its schema cpd-report_1_0_0.xsd.
#include "base/text.hpp"
#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/content/quotes.hpp"
#include "plugin/reports/formats/writers.hpp"
#include "plugin/reports/output/escape.hpp"

namespace clonewheel::reports {
namespace {

constexpr Escape kEscapes[] = {
    {"&", "&amp;"},
    {"<", "&lt;"},
    {">", "&gt;"},
    {"\"", "&quot;"},
    // Besides control characters, XML forbids U+FFFE and U+FFFF.
    {"\xef\xbf\xbe", R"(\xef\xbf\xbe)"},
    {"\xef\xbf\xbf", R"(\xef\xbf\xbf)"},
};

std::string attribute(std::string_view bytes) {
    return escaped(printable(bytes), kEscapes);
}

/// Lists the files. CPD numbers the tokens of all files in one run; returns where each file's start.
std::vector<std::uint64_t> write_files(const Corpus& corpus, Output& out) {
    std::vector<std::uint64_t> starts{0};
    for (const SourceFile& file : corpus.files) {
        starts.push_back(starts.back() + file.code().size() + 1);
        if (file.purpose == Purpose::Subtracted) continue;
        out.print("  <file path=\"{}\" totalNumberOfTokens=\"{}\"/>\n", attribute(file.path),
                  file.code().size());
    }
    return starts;
}

void write_occurrence(const Corpus& corpus, const clones::Occurrence& copy, std::uint64_t file_start,
                      Output& out) {
    const auto [start, end] = extent_of(corpus, copy);
    out.print(
        "    <file begintoken=\"{}\" column=\"{}\" endcolumn=\"{}\" endline=\"{}\" endtoken=\"{}\" "
        "line=\"{}\" path=\"{}\"/>\n",
        file_start + copy.tokens.begin, start.column, end.column, end.line, file_start + copy.tokens.end - 1,
        start.line, attribute(corpus[copy.file].path));
}

}  // namespace

void write_cpd_xml(const Report& report, Output& out) {
    const Corpus& corpus = report.workspace.corpus();
    out.put("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    out.print(
        "<pmd-cpd xmlns=\"https://pmd-code.org/schema/cpd-report\" pmdVersion=\"clonewheel-{}\" "
        "timestamp=\"{}\" version=\"1.0.0\">\n",
        CLONEWHEEL_VERSION, kNoTime);
    const std::vector<std::uint64_t> starts = write_files(corpus, out);

    std::vector<Passage> firsts;
    firsts.reserve(report.findings.classes.size());
    for (const clones::CloneClass& clone : report.findings.classes) {
        firsts.push_back(passage_of(corpus, new_copies_first(clone).front()));
    }
    Quotes quotes(report, std::move(firsts));
    for (const clones::CloneClass& clone : report.findings.classes) {
        const std::vector<clones::Occurrence> copies = new_copies_first(clone);
        const clones::Occurrence& first = copies.front();
        out.print("  <duplication lines=\"{}\" tokens=\"{}\">\n", line_count(extent_of(corpus, first)),
                  clone.tokens);
        const auto write = [&](const clones::Occurrence& copy) {
            write_occurrence(corpus, copy, starts[static_cast<std::size_t>(copy.file)], out);
        };
        if (clone.occurrences.size() == 1) write(first);  // the lone match of a search: the schema wants two
        for (const clones::Occurrence& copy : copies) write(copy);
        out.print("    <codefragment>{}</codefragment>\n  </duplication>\n",
                  escaped(printable_code(quotes.next().value_or(Quote{}).lines), kEscapes));
    }

    for (const SkippedFile& file : corpus.skipped) {
        out.print("  <error filename=\"{}\" msg=\"Skipped: {}\"/>\n", attribute(file.path),
                  attribute(file.reason));
    }
    out.put("</pmd-cpd>\n");
}

}  // namespace clonewheel::reports
