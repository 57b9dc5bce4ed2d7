#include "parsers/tokenizer/tokenizer.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "base/error.hpp"
#include "corpus/tables.hpp"
#include "parsers/tokenizer/assemble.hpp"
#include "parsers/tokenizer/braces/statements.hpp"
#include "parsers/tokenizer/c/c_lexer.hpp"
#include "parsers/tokenizer/c/objective_c.hpp"
#include "parsers/tokenizer/c/outline.hpp"
#include "parsers/tokenizer/inline_tests.hpp"
#include "parsers/tokenizer/lexemes/markers.hpp"
#include "parsers/tokenizer/markup/markup_reader.hpp"
#include "parsers/tokenizer/powershell/reader.hpp"
#include "parsers/tokenizer/regions/fences.hpp"
#include "parsers/tokenizer/regions/joiner.hpp"
#include "parsers/tokenizer/sql/statements.hpp"
#include "parsers/tokenizer/styles/style_lexer.hpp"
#include "parsers/tokenizer/trees/formatting.hpp"
#include "parsers/tokenizer/trees/imports.hpp"
#include "parsers/tokenizer/trees/recovery.hpp"
#include "parsers/tokenizer/units/units.hpp"

namespace clonewheel::parsers {
namespace {

constexpr std::size_t kMaxTextBytes = std::size_t{1} << 30;  ///< offsets have 32 bits
/// Enough for a script in a page that a Markdown file quotes.
constexpr int kMaxHostDepth = 2;

}  // namespace

class Tokenizer::State {
public:
    explicit State(Vocabulary& vocabulary) : vocabulary_(vocabulary), tables_(vocabulary) {}

    TokenStream tokenize(std::string_view text, const Language& language, const std::stop_token& stop) {
        File file{text, RegionJoiner(text)};
        parser_.start_file(text.size(), stop);
        read({{0, static_cast<std::uint32_t>(text.size())}, &language}, file, 0);
        parser_.end_file();
        return file.regions.finish(language);
    }

private:
    /// A language's data file, compiled.
    struct Compiled {
        Compiled(const Language& language, Vocabulary& vocabulary)
            : rules(language.description, vocabulary),
              has_fences(!language.description.all("fences").empty()),
              front_matter(language_labelled(language.description.word("front_matter"))) {
            if (!language.description.all("markup_words").empty())
                markup.emplace(language.description, vocabulary);
        }

        Rules rules;
        std::optional<MarkupRules> markup;
        bool has_fences;
        const Language* front_matter;
    };

    struct File {
        std::string_view text;
        RegionJoiner regions;
        bool is_on = true;  ///< a marker holds until the next, in whatever region that is
    };

    const Compiled& compiled(const Language& language) {
        return compiled_.try_emplace(&language, language, vocabulary_).first->second;
    }

    /// Adds the regions of a segment, which lies within `depth` host languages.
    void read(const Segment& segment, File& file, int depth) {
        const std::string_view text =
            file.text.substr(segment.text.begin, segment.text.end - segment.text.begin);
        if (segment.language == nullptr || text.empty() || depth > kMaxHostDepth) return;
        const Compiled& language = compiled(*segment.language);
        const auto in_file = [&](Segment inner, std::uint32_t origin) {
            origin += segment.text.begin;
            inner.text = {origin + inner.text.begin, origin + inner.text.end};
            return inner;
        };
        if (language.has_fences || segment.language->is_notebook) {
            for (const Segment& inner : language.has_fences ? fenced_code(text) : cells_in(text))
                read(in_file(inner, 0), file, depth + 1);
        } else if (language.markup) {
            const FrontMatter top = language.front_matter != nullptr
                                        ? front_matter_of(text).value_or(FrontMatter())
                                        : FrontMatter();
            read(in_file({top.code, language.front_matter}, 0), file, depth + 1);
            for (auto& [inner, markup] : read_markup(text.substr(top.end), *segment.language, language.rules,
                                                     *language.markup, parser_)) {
                markup ? add(std::move(*markup), language.rules, in_file(inner, top.end), file)
                       : read(in_file(inner, top.end), file, depth + 1);
            }
        } else {
            auto [draft, rules] = read_code(text, language);
            add(std::move(draft), *rules, segment, file);
        }
    }

    /// Also returns the rules that the text was read by.
    std::pair<Draft, const Rules*> read_code(std::string_view text, const Compiled& language) {
        const Rules& given = language.rules;
        if (given.lexer == "styles") return {lex_styles(text, given), &given};
        if (given.lexer == "sql") return {read_sql(text, given), &given};
        if (given.lexer == "powershell") return {read_powershell(text, given), &given};
        if (given.lexer == "braces") return {read_braces(text, given), &given};
        if (given.lexer == "c" || given.lexer == "objective-c") return read_c(text, given);
        return {parse_with_recovery(text, given, parser_), &given};
    }

    /// A file may prove to be in a superset of the language that its extension says.
    std::pair<Draft, const Rules*> read_c(std::string_view text, const Rules& given) {
        Draft draft = lex_c(text, given);
        const Rules* rules = &given;
        if (!rules->objective_superset.empty() && has_signs_of_objective_c(draft, *rules))
            rules = &compiled(*language_named(rules->objective_superset)).rules;
        if (rules->lexer == "objective-c") mark_objective_c(draft, *rules);
        if (!rules->superset.empty() && has_signs_of_cpp(draft))
            rules = &compiled(*language_named(rules->superset)).rules;
        mark_import_statements(draft, *rules);
        parse_outline(draft, *rules, parser_);
        return {std::move(draft), rules};
    }

    /// Turns the draft of a segment into a region.
    void add(Draft draft, const Rules& rules, const Segment& segment, File& file) {
        if (segment.text.end == file.text.size()) parser_.end_file();  // so that its memory serves the tokens
        settle_units(draft, rules);
        mark_optional_punctuation(draft, rules);
        draft.drop_optional();
        add_annotation_markers(draft, rules);
        if (!file.is_on) draft.markers.insert(draft.markers.begin(), {0, false});
        if (!draft.markers.empty()) file.is_on = draft.markers.back().is_on;
        apply_markers(draft);
        TokenStream code = assemble(draft, rules);
        code.tests = inline_tests(draft, rules);
        code.tables = tables_.find(code);
        file.regions.add(std::move(code), segment);
    }

    Vocabulary& vocabulary_;
    TableFinder tables_;
    Parser parser_;
    std::map<const Language*, Compiled> compiled_;
};

Tokenizer::Tokenizer(Vocabulary& vocabulary) : state_(std::make_unique<State>(vocabulary)) {}
Tokenizer::Tokenizer(Tokenizer&&) noexcept = default;
Tokenizer& Tokenizer::operator=(Tokenizer&&) noexcept = default;
Tokenizer::~Tokenizer() = default;

TokenStream Tokenizer::tokenize(std::string_view text, const Language& language,
                                const std::stop_token& stop) {
    if (stop.stop_requested()) throw Cancelled();
    if (text.size() > kMaxTextBytes) throw LimitExceeded("past the parser's limit of 1 GiB");
    return state_->tokenize(text, language, stop);
}

}  // namespace clonewheel::parsers
