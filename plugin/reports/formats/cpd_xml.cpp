// The XML of PMD CPD 7, by its schema cpd-report_1_0_0.xsd. That has no element for a bug, so a bug is a
// duplication of its copy and its original, whose code starts with what is wrong.
#include "base/text.hpp"
#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/content/places.hpp"
#include "plugin/reports/content/quotes.hpp"
#include "plugin/reports/content/warnings.hpp"
#include "plugin/reports/formats/writers.hpp"
#include "plugin/reports/output/escape.hpp"

namespace clonewheel::reports {
namespace {

constexpr Escape kXmlEscapes[] = {
    {"&", "&amp;"},
    {"<", "&lt;"},
    {">", "&gt;"},
    {"\"", "&quot;"},
    // Besides control characters, XML forbids U+FFFE and U+FFFF.
    {"\xef\xbf\xbe", R"(\xef\xbf\xbe)"},
    {"\xef\xbf\xbf", R"(\xef\xbf\xbf)"},
};

std::string attribute(std::string_view bytes) {
    return escaped(printable(bytes), kXmlEscapes);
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
    const auto [start, end] = extent_in_file(corpus[copy.file], extent_of(corpus, copy));
    out.print(
        "    <file begintoken=\"{}\" column=\"{}\" endcolumn=\"{}\" endline=\"{}\" endtoken=\"{}\" "
        "line=\"{}\" path=\"{}\"/>\n",
        file_start + copy.tokens.begin, start.column, end.column, end.line, file_start + copy.tokens.end - 1,
        start.line, attribute(corpus[copy.file].path));
}

struct Duplication {
    std::vector<clones::Occurrence> copies;  ///< at least two; the first is quoted
    std::uint32_t tokens = 0;
    std::string note;  ///< a line before the code, if any
};

std::vector<Duplication> duplications_of(const Corpus& corpus, const clones::Findings& findings) {
    std::vector<Duplication> all;
    for (const clones::Bug* bug : listed_bugs(findings)) {
        if (bug->is_accepted) continue;
        all.push_back(
            {{bug->copy, bug->original},
             bug->copy.tokens.size(),
             fmt::format("Bug {} ({}, {}) at {}: {}\n", hex_id(bug->id), name_of(bug->rule),
                         name_of(bug->confidence), label_of(corpus, bug->place), message_of(corpus, *bug))});
    }
    for (const clones::CloneClass& clone : findings.classes) {
        std::vector<clones::Occurrence> copies = new_copies_first(clone);
        if (copies.size() == 1) copies.push_back(copies.front());  // the lone match of a search
        const bool is_in_cell = place_of(corpus, copies.front()).cell != 0;
        all.push_back({copies, clone.tokens, is_in_cell ? label_of(corpus, copies.front()) + "\n" : ""});
    }
    return all;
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

    const std::vector<Duplication> duplications = duplications_of(corpus, report.findings);
    std::vector<Passage> firsts;
    firsts.reserve(duplications.size());
    for (const Duplication& each : duplications) firsts.push_back(passage_of(corpus, each.copies.front()));
    Quotes quotes(report, std::move(firsts));
    for (const auto& [copies, tokens, note] : duplications) {
        out.print("  <duplication lines=\"{}\" tokens=\"{}\">\n",
                  line_count(extent_of(corpus, copies.front())), tokens);
        for (const clones::Occurrence& copy : copies)
            write_occurrence(corpus, copy, starts[static_cast<std::size_t>(copy.file)], out);
        out.print("    <codefragment>{}</codefragment>\n  </duplication>\n",
                  escaped(note + printable_code(quotes.next().value_or(Quote{}).lines), kXmlEscapes));
    }

    for (const SkippedFile& file : corpus.skipped) {
        out.print("  <error filename=\"{}\" msg=\"Skipped: {}\"/>\n", attribute(file.path),
                  attribute(file.reason));
    }
    out.put("</pmd-cpd>\n");
}

}  // namespace clonewheel::reports
