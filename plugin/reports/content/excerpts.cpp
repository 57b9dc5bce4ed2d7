#include "plugin/reports/content/excerpts.hpp"

#include <algorithm>
#include <map>
#include <vector>

#include "plugin/reports/content/source_text.hpp"
#include "plugin/reports/content/warnings.hpp"

namespace clonewheel::reports {
namespace {

constexpr std::uint32_t kContextLines = 2;

struct Stretch {
    TokenRange tokens;
    std::uint32_t first_line = 1;
    std::uint32_t last_line = 1;
};

std::map<FileId, std::vector<TokenRange>> choose_ranges(const clones::Findings& findings) {
    std::map<FileId, std::vector<TokenRange>> chosen;
    for (const clones::Bug* bug : listed_bugs(findings)) {
        for (const Fragment& side : {bug->original, bug->copy}) chosen[side.file].push_back(side.tokens);
    }
    std::uint64_t tokens = 0;
    for (const clones::CloneClass& clone : findings.classes) {
        for (std::size_t at = 0; at < clone.occurrences.size(); ++at) {
            const clones::Occurrence& copy = clone.occurrences[at];
            const bool has_room = tokens < kMaxExcerptTokens && at < kMaxExcerptsOfClass;
            const auto lies_in_copy = [&](const clones::ForgottenRename& forgotten) {
                return lies_in(forgotten, copy);
            };
            const bool shows_warning = at == 0 ? !clone.forgotten_renames.empty()
                                               : std::ranges::any_of(clone.forgotten_renames, lies_in_copy);
            if (!has_room && !shows_warning) continue;
            chosen[copy.file].push_back(copy.tokens);
            tokens += copy.tokens.size();
        }
    }
    return chosen;
}

std::vector<Stretch> join(const Layout& layout, std::vector<TokenRange> ranges) {
    std::ranges::sort(ranges);
    std::vector<Stretch> stretches;
    for (const TokenRange range : ranges) {
        const Extent extent = layout.extent(range);
        const std::uint32_t first_line = std::max(extent.start.line, kContextLines + 1) - kContextLines;
        if (stretches.empty() || stretches.back().last_line < first_line) {
            stretches.push_back({range, first_line, first_line});
        }
        Stretch& last = stretches.back();
        last.tokens.end = std::max(last.tokens.end, range.end);
        last.last_line = std::max(last.last_line, extent.end.line + kContextLines);
    }
    return stretches;
}

char letter_of(Token token, const TokenStream& code, const Vocabulary& vocabulary) {
    if (token.is_name()) return code.names[token.name()].starts_with('.') ? 'm' : 'n';
    if (token.is_literal()) return 'v';
    return is_keyword(vocabulary.spelling(token.symbol())) ? 'k' : 's';
}

std::string runs_of(const Corpus& corpus, FileId file, const SourceText& text, const Stretch& stretch) {
    std::vector<std::size_t> line_starts{0};  // in code points
    for (std::uint32_t line = stretch.first_line; line < stretch.last_line; ++line) {
        line_starts.push_back(line_starts.back() + count_characters(text.line(line)) + 1);
    }

    std::string runs;
    std::size_t done = 0;
    const auto offset = [&](Position at) {
        return line_starts[at.line - stretch.first_line] + at.column - 1;
    };
    const auto run_to = [&](std::size_t end, char letter) {
        const std::size_t length = std::max(end, done) - done;
        runs += letter;
        if (length != 1) runs += std::to_string(length);
        done += length;
    };
    const TokenStream& code = corpus[file].code();
    std::uint32_t token = stretch.tokens.begin;
    for (const Extent& extent : code.layout.extents(stretch.tokens)) {
        if (offset(extent.start) > done) run_to(offset(extent.start), '_');
        run_to(offset(extent.end), letter_of(code.tokens[token++], code, *corpus.vocabulary));
    }
    return runs;
}

}  // namespace

void visit_excerpts(const Report& report, const std::function<void(const Excerpt&)>& visitor) {
    const Corpus& corpus = report.workspace.corpus();
    for (auto& [file, ranges] : choose_ranges(report.findings)) {
        const std::optional<SourceText> text = text_of(report.workspace, file);
        if (!text) continue;
        for (const Stretch& stretch : join(corpus[file].code().layout, std::move(ranges))) {
            visitor({.file = file,
                     .first_line = stretch.first_line,
                     .first_token = stretch.tokens.begin,
                     .text = text->lines(stretch.first_line, stretch.last_line),
                     .runs = runs_of(corpus, file, *text, stretch)});
        }
    }
}

}  // namespace clonewheel::reports
