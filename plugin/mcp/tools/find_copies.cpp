// find_copies: where the project has code like a snippet, and how alike it is.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "base/error.hpp"
#include "plugin/engine/lookup/lookup.hpp"
#include "plugin/engine/lookup/thresholds.hpp"
#include "plugin/mcp/tools/page.hpp"
#include "plugin/mcp/tools/thresholds.hpp"
#include "plugin/mcp/tools/tool.hpp"
#include "plugin/reports/content/describe.hpp"
#include "plugin/reports/content/source_text.hpp"
#include "plugin/reports/output/escape.hpp"

namespace clonewheel::mcp {
namespace {

using engine::lookup::Lookup;
using engine::lookup::Match;

/// A model may give a name, an extension or a file's name.
const parsers::Language& language_called(const std::string& label) {
    for (const std::string& word : {label, label.substr(label.rfind('.') + 1)}) {
        if (const parsers::Language* language = parsers::language_labelled(word)) return *language;
    }
    std::string names;
    for (const parsers::Language& language : parsers::languages()) names += " " + language.name;
    throw UsageError(fmt::format("no language is called '{}'; the languages are:{}", label, names));
}

/// How many files have code in a language group of the snippet.
std::size_t count_searched(const Corpus& corpus, const engine::ParsedSnippet& snippet) {
    return std::ranges::count_if(corpus.files, [&](const SourceFile& file) {
        const std::vector<Region>& regions = file.code().regions;
        return std::ranges::find_first_of(regions, snippet.document.code.regions, {}, &Region::group,
                                          &Region::group) != regions.end();
    });
}

class Matches {
public:
    Matches(const engine::Workspace& workspace, const Lookup& lookup)
        : workspace_(workspace), lookup_(lookup), snippet_(lookup.snippet->text), functions_(lookup.corpus) {}

    std::string entry(std::size_t number) {
        const Match& match = lookup_.matches[number];
        std::string text = fmt::format(
            "{}. {}\n   {}: {}\n", number + 1, place(match.place), part(match),
            match.kind == clones::Kind::Renamed ? "the same but for names or values"
            : match.kind == clones::Kind::Exact
                ? "the same"
                : reports::likeness({.kind = match.kind, .similarity = std::min(match.similarity, 0.99)}));
        auto renames = clones::compare(lookup_.corpus, match.part, match.place).renames;
        // A method's name is read as a member's only within its class.
        std::erase_if(renames, [](const clones::Rename& name) {
            return name.to.starts_with('.') && name.to.substr(1) == name.from;
        });
        if (!renames.empty())
            text += "   yours → there: " + reports::renaming(renames, kRenamingWidth) + "\n";
        return number == 0 ? text + quote(match.place) : text;
    }

    std::string place(const Fragment& code) {
        return reports::label_of(lookup_.corpus, code) + " " +
               reports::caption_of(lookup_.corpus, {}, code, functions_);
    }

private:
    /// Models count lines badly, so a part goes by its first and last line's text.
    [[nodiscard]] std::string part(const Match& match) const {
        if (match.share == 1) return "all of your code";
        const Layout& layout = lookup_.snippet->document.code.layout;
        const auto hint = [&](std::uint32_t token) {
            const std::string_view line = snippet_.line(layout[token].start.line);
            return reports::abridged(line.substr(std::min(line.find_first_not_of(" \t"), line.size())),
                                     kLongestHint);
        };
        std::uint32_t last = match.part.tokens.end - 1;
        while (last > match.part.tokens.begin && !lookup_.snippet->document.code.tokens[last].is_name())
            --last;
        return fmt::format("{}% of your code, from `{}` to `{}`", std::floor(100 * match.share),
                           hint(match.part.tokens.begin), hint(last));
    }

    [[nodiscard]] std::string quote(const Fragment& code) const {
        const std::optional<reports::SourceText> text = reports::text_of(workspace_, code.file);
        if (!text) return {};
        const Extent extent = extent_of(lookup_.corpus, code);
        std::string lines;
        for (std::uint32_t line = extent.start.line; line <= extent.end.line; ++line) {
            if (line - extent.start.line == kQuotedLines) return lines + "   │ …\n";
            lines += "   │ " + code_line(reports::printable_code(text->line(line)));
        }
        return lines;
    }

    const engine::Workspace& workspace_;
    const Lookup& lookup_;
    reports::SourceText snippet_;
    clones::FunctionNames functions_;
};

}  // namespace

std::string find_copies(const Call& call) {
    const engine::Snapshot& snapshot = *call.project.snapshot;
    const Lookup lookup = engine::lookup::look_up(call.project.corpus(), call.arguments.text("code"),
                                                  language_called(call.arguments.text("language")),
                                                  snapshot.settings.clones.min_similarity, call.job);
    const std::string files =
        reports::counted(count_searched(call.project.corpus(), *lookup.snippet), "file");
    std::string answer =
        lookup.matches.empty()
            ? fmt::format("No code like this in {} of this language.\n", files)
            : fmt::format("{} in {} of this language, the best first.\n",
                          reports::counted(lookup.matches.size(), "match", "matches"), files);
    if (lookup.matches.empty() && lookup.snippet->document.code.size() < engine::lookup::kConvincingTokens)
        answer += "Code this short matches only if its names are alike too, so search by name as well.\n";
    Matches matches(*snapshot.workspace, lookup);
    answer += page_of(call.arguments, lookup.matches.size(), kMatchesOnPage,
                      [&](std::size_t number) { return matches.entry(number); });
    if (call.arguments.count("offset", 0) > 0) return answer;
    for (std::size_t at = 0; at < std::min(lookup.namesakes.size(), kMatchesOnPage); ++at)
        answer += "A function of the same name has other code: " + matches.place(lookup.namesakes[at]) + "\n";
    return answer;
}

}  // namespace clonewheel::mcp
