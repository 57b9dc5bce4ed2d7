// CSV as in RFC 4180, with a row for each occurrence. Columns may be added at the end.
#include "base/text.hpp"
#include "index/clones/syntax/function_names.hpp"
#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/content/values.hpp"
#include "plugin/reports/formats/writers.hpp"
#include "plugin/reports/output/escape.hpp"

namespace clonewheel::reports {
namespace {

/// A cell that a spreadsheet takes for text: what would start a formula gets an apostrophe before it.
std::string cell(std::string_view bytes) {
    constexpr Escape kEscapes[] = {{"\"", "\"\""}};
    std::string text = printable(bytes);
    if (text.find_first_of(" =+-@") == 0) text.insert(0, 1, '\'');
    if (text.find_first_of(",;\"") == std::string::npos) return text;
    return fmt::format("\"{}\"", escaped(text, kEscapes));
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
        const Position at = corpus[forgotten.file].code().layout[forgotten.token].start;
        text += fmt::format("{}{}:{}:{}->{}", text.empty() ? "" : " ", at.line, at.column, forgotten.found,
                            forgotten.expected);
    }
    return text;
}

}  // namespace

void write_csv(const Report& report, Output& out) {
    const Corpus& corpus = report.workspace.corpus();
    out.put(
        "class,id,language,kind,similarity,new,copies,"
        "path,archive,start_line,start_column,end_line,end_column,tokens,renames,missed_renames,"
        "role,function,values,saved_lines,new_copy,revision,reason\r\n");
    const Values values(report, all_classes(report.findings));
    clones::FunctionNames functions(corpus);
    std::size_t rank = 0;
    for (const clones::CloneClass& clone : report.findings.classes) {
        const std::string is_new = clone.is_new ? fmt::format("{}", *clone.is_new) : "";
        const std::string about_class =
            fmt::format("{},{},{},{},{},{},{}", ++rank, hex_id(clone.id), cell(language_of(corpus, clone)),
                        name_of(clone.kind), similarity_of(clone), is_new, clone.occurrences.size());
        for (const clones::Occurrence& copy : clone.occurrences) {
            const SourceFile& file = corpus[copy.file];
            const auto [start, end] = extent_of(corpus, copy);
            const clones::Comparison comparison = compare_with_first(corpus, clone, copy);
            out.print("{},{},{},{},{},{},{},{},{},{},{},{},{},{},{},{},{}\r\n", about_class, cell(file.path),
                      cell(file.archive), start.line, start.column, end.line, end.column, copy.tokens.size(),
                      cell(pairs_of(comparison.renames)), cell(forgotten_renames_in(corpus, clone, copy)),
                      name_of(role_of(corpus, copy)), cell(functions.of(copy).name),
                      cell(pairs_of(values.differing(clone, copy, comparison))), clone.saved_lines,
                      clone.is_new == true ? fmt::format("{}", clone.has_new(copy)) : "", cell(file.revision),
                      cell(clone.reason));
        }
    }
}

}  // namespace clonewheel::reports
