// CSV as in RFC 4180, with a row for each bug and each occurrence. Columns may be added at the end.
#include <algorithm>

#include "base/text.hpp"
#include "index/clones/syntax/function_names.hpp"
#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/content/places.hpp"
#include "plugin/reports/content/values.hpp"
#include "plugin/reports/content/warnings.hpp"
#include "plugin/reports/formats/writers.hpp"
#include "plugin/reports/output/escape.hpp"

namespace clonewheel::reports {
namespace {

/// A cell that a spreadsheet takes for text: what would start a formula gets an apostrophe before it.
std::string cell(std::string_view bytes) {
    constexpr Escape kCsvEscapes[] = {{"\"", "\"\""}};
    std::string text = printable(bytes);
    if (text.find_first_of(" =+-@") == 0) text.insert(0, 1, '\'');
    if (text.find_first_of(",;\"") == std::string::npos) return text;
    return fmt::format("\"{}\"", escaped(text, kCsvEscapes));
}

std::string pairs_of(std::span<const clones::Rename> pairs) {
    std::string text;
    for (const auto& [from, to] : pairs) {
        text += fmt::format("{}{}->{}", text.empty() ? "" : " ", from, to);
    }
    return text;
}

std::string forgotten_renames_in(const Corpus& corpus, const clones::CloneClass& clone,
                                 const clones::Occurrence& copy) {
    std::string text;
    for (const clones::ForgottenRename& forgotten : clone.forgotten_renames) {
        if (!lies_in(forgotten, copy)) continue;
        const Position at = place_of(corpus, {forgotten.file, {forgotten.token, forgotten.token + 1}}).start;
        text += fmt::format("{}{}:{}:{}->{}", text.empty() ? "" : " ", at.line, at.column, forgotten.found,
                            forgotten.expected);
    }
    return text;
}

/// The columns from `path` to `tokens`.
std::string place_columns(const Corpus& corpus, const Fragment& fragment) {
    const SourceFile& file = corpus[fragment.file];
    const Place place = place_of(corpus, fragment);
    return fmt::format("{},{},{},{},{},{},{}", cell(file.path), cell(file.archive), place.start.line,
                       place.start.column, place.end.line, place.end.column, fragment.tokens.size());
}

/// The columns `revision`, `reason` and `cell`.
std::string closing_columns(const Corpus& corpus, const Fragment& fragment, std::string_view reason) {
    const std::uint32_t number = place_of(corpus, fragment).cell;
    return fmt::format("{},{},{}", cell(corpus[fragment.file].revision), cell(reason),
                       number == 0 ? "" : std::to_string(number));
}

/// These are there only if bugs were looked for.
constexpr std::string_view kBugColumns = ",confidence,found,expected,original,accepted";

void write_bug(const Corpus& corpus, const clones::Bug& bug, clones::FunctionNames& functions, Output& out) {
    out.print(",{},{},{},,,,{},,,{},{},,,,{},", hex_id(bug.id), cell(corpus.region_of(bug.place).language),
              name_of(bug.rule), place_columns(corpus, bug.place), name_of(role_of(corpus, bug.place)),
              cell(functions.of(bug.place).name), closing_columns(corpus, bug.place, bug.reason));
    out.print("{},{},{},{},{}\r\n", name_of(bug.confidence), cell(bug.found), cell(bug.expected),
              cell(label_of(corpus, bug.original_place)), bug.is_accepted);
}

}  // namespace

void write_csv(const Report& report, Output& out) {
    const Corpus& corpus = report.workspace.corpus();
    out.put(
        "class,id,language,kind,similarity,new,copies,"
        "path,archive,start_line,start_column,end_line,end_column,tokens,renames,missed_renames,"
        "role,function,values,saved_lines,new_copy,revision,reason,cell");
    const std::string_view bug_columns = report.findings.bugs ? kBugColumns : "";
    const std::string no_bug(std::ranges::count(bug_columns, ','), ',');
    out.print("{}\r\n", bug_columns);
    const Values values(report, all_classes(report.findings));
    clones::FunctionNames functions(corpus);
    for (const clones::Bug* bug : listed_bugs(report.findings)) write_bug(corpus, *bug, functions, out);
    std::size_t rank = 0;
    for (const clones::CloneClass& clone : report.findings.classes) {
        const std::string is_new = clone.is_new ? fmt::format("{}", *clone.is_new) : "";
        const std::string about_class =
            fmt::format("{},{},{},{},{},{},{}", ++rank, hex_id(clone.id), cell(language_of(corpus, clone)),
                        name_of(clone.kind), similarity_of(clone), is_new, clone.occurrences.size());
        for (const clones::Occurrence& copy : clone.occurrences) {
            const clones::Comparison comparison = compare_with_first(corpus, clone, copy);
            out.print("{},{},{},{},{},{},{},{},{},{}{}\r\n", about_class, place_columns(corpus, copy),
                      cell(pairs_of(comparison.renames)), cell(forgotten_renames_in(corpus, clone, copy)),
                      name_of(role_of(corpus, copy)), cell(functions.of(copy).name),
                      cell(pairs_of(values.differing(clone, copy, comparison))), clone.saved_lines,
                      clone.is_new == true ? fmt::format("{}", clone.has_new(copy)) : "",
                      closing_columns(corpus, copy, clone.reason), no_bug);
        }
    }
}

}  // namespace clonewheel::reports
