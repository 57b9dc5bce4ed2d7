#include "parsers/tokenizer/tokenizer.hpp"

#include <map>

#include "base/error.hpp"
#include "corpus/tables.hpp"
#include "parsers/tokenizer/assemble.hpp"
#include "parsers/tokenizer/c/c_lexer.hpp"
#include "parsers/tokenizer/c/outline.hpp"
#include "parsers/tokenizer/inline_tests.hpp"
#include "parsers/tokenizer/lexemes/markers.hpp"
#include "parsers/tokenizer/trees/formatting.hpp"
#include "parsers/tokenizer/trees/imports.hpp"
#include "parsers/tokenizer/trees/recovery.hpp"
#include "parsers/tokenizer/units/units.hpp"

namespace clonewheel::parsers {
namespace {

constexpr std::size_t kMaxTextBytes = std::size_t{1} << 30;  ///< offsets have 32 bits

}  // namespace

struct Tokenizer::State {
    explicit State(Vocabulary& shared) : vocabulary(shared), tables(shared) {}

    const Rules& rules_of(std::string_view language) {
        if (const auto known = rules.find(language); known != rules.end()) return known->second;
        const Description& description = language_named(language)->description;
        return rules.try_emplace(description.name(), description, vocabulary).first->second;
    }

    /// Also returns the rules that the text was read by.
    std::pair<Draft, const Rules*> read(std::string_view text, const Rules& given) {
        if (!given.uses_c_lexer) return {parse_with_recovery(text, given, parser), &given};
        Draft draft = lex_c(text, given);
        const Rules& dialect =
            !given.superset.empty() && has_signs_of_cpp(draft) ? rules_of(given.superset) : given;
        mark_import_statements(draft, dialect);
        parse_outline(draft, dialect, parser);
        return {std::move(draft), &dialect};
    }

    Vocabulary& vocabulary;
    TableFinder tables;
    Parser parser;
    std::map<std::string_view, Rules> rules;
};

Tokenizer::Tokenizer(Vocabulary& vocabulary) : state_(std::make_unique<State>(vocabulary)) {}
Tokenizer::Tokenizer(Tokenizer&&) noexcept = default;
Tokenizer& Tokenizer::operator=(Tokenizer&&) noexcept = default;
Tokenizer::~Tokenizer() = default;

TokenStream Tokenizer::tokenize(std::string_view text, const Language& language,
                                const std::stop_token& stop) {
    if (stop.stop_requested()) throw Cancelled();
    if (text.size() > kMaxTextBytes) throw LimitExceeded("past the parser's limit of 1 GiB");
    if (text.empty()) return {.regions = {{{}, language.name, language.group}}};
    state_->parser.start_file(text.size(), stop);
    auto [draft, rules] = state_->read(text, state_->rules_of(language.name));
    state_->parser.end_file();

    settle_units(draft, *rules);
    mark_optional_punctuation(draft, *rules);
    draft.drop_optional();
    add_annotation_markers(draft, *rules);
    apply_markers(draft);
    TokenStream code = assemble(draft, *rules);
    code.regions = {{{0, code.size()}, language.name, language.group}};
    code.tests = inline_tests(draft, *rules);
    code.tables = state_->tables.find(code);
    code.tables.shrink_to_fit();
    return code;
}

}  // namespace clonewheel::parsers
