#include "parsers/tokenizer/trees/imports.hpp"

#include <algorithm>

#include "parsers/tokenizer/lexemes/characters.hpp"

namespace clonewheel::parsers {
namespace {

constexpr std::size_t kMaxImportCall = 256;  ///< lexemes

/// Whether a statement is one of the `leaders`, and then only lexemes of one kind and some punctuation.
bool lists_only(const Draft& draft, std::span<const Lexeme> statement,
                std::span<const std::string_view> leaders, LexemeKind kind,
                std::initializer_list<std::string_view> punctuation) {
    return std::ranges::any_of(leaders, [&](std::string_view leader) {
        std::size_t at = 0;
        for (; at < statement.size() && !leader.empty() && leader.starts_with(draft.spelling(statement[at]));
             ++at)
            leader.remove_prefix(draft.spelling(statement[at]).size());
        return leader.empty() && std::ranges::all_of(statement.subspan(at), [&](const Lexeme& lexeme) {
                   return lexeme.kind == kind || is_one_of(draft.spelling(lexeme), punctuation);
               });
    });
}

/// Just past the semicolon of the import statement that starts at `first`; 0 if it is none.
std::uint32_t end_of_import(const Draft& draft, std::uint32_t first) {
    const bool is_using = draft.spelling(first) == "using";
    for (std::uint32_t at = first + 1; at < std::min<std::size_t>(draft.size(), first + kMaxLooseImport);
         ++at) {
        const std::string_view word = draft.spelling(at);
        if (word == ";") return at > first + 1 || draft.spelling(first) == "module" ? at + 1 : 0;
        const bool names_header = !is_using && at > first + 1 && is_one_of(word, {".", "/", ">"});
        const bool starts_header = !is_using && at == first + 1 && is_one_of(word, {"<", ":"});
        if (draft.lexemes[at].kind == LexemeKind::Symbol && word != "::" && !names_header && !starts_header)
            break;
    }
    return 0;
}

}  // namespace

bool is_import_call(const Draft& draft, std::span<const Lexeme> statement, const Rules& rules) {
    if (statement.size() > kMaxImportCall) return false;
    const auto spelled = [&](std::size_t at) {
        return at < statement.size() ? draft.spelling(statement[at]) : "";
    };
    // A call such as R's `library(` is an import whatever its arguments are.
    const auto starts_so = [&](std::string_view call) {
        return call.ends_with('(') && call.substr(0, call.size() - 1) == spelled(0);
    };
    if (spelled(1) == "(" && std::ranges::any_of(rules.import_calls, starts_so)) return true;
    std::size_t at = 0;
    while (at < statement.size() && spelled(at) != "=" && spelled(at) != "(") ++at;
    at = spelled(at) == "=" ? at + 1 : 0;
    if (std::ranges::count(rules.import_calls, spelled(at)) == 0) return false;
    if (++at >= statement.size()) return false;
    const bool is_command =
        at == 1 && (statement[at].kind != LexemeKind::Symbol || spelled(at).starts_with('$'));
    if (is_command) return statement.size() <= kMaxLooseImport;
    if (spelled(at) == "(") ++at;
    if (at >= statement.size() || statement[at].kind != LexemeKind::Literal) return false;
    if (spelled(++at) == ")") ++at;
    while (spelled(at) == ".") at += 2;
    return at + (spelled(at) == ";" ? 1 : 0) == statement.size();
}

bool ends_in_from_clause(const Draft& draft, std::span<const Lexeme> statement) {
    if (!statement.empty() && draft.spelling(statement.back()) == ";")
        statement = statement.first(statement.size() - 1);
    return statement.size() > 2 && statement.back().kind == LexemeKind::Literal &&
           draft.spelling(statement[statement.size() - 2]) == "from";
}

bool is_export_list(const Draft& draft, std::span<const Lexeme> statement, const Rules& rules) {
    return lists_only(draft, statement, rules.exported_names, LexemeKind::Word,
                      {"=", "{", "}", ",", ";", "as", "type"}) ||
           lists_only(draft, statement, rules.exported_strings, LexemeKind::Literal,
                      {"=", "+=", "[", "]", "(", ")", ","});
}

void mark_import_statements(Draft& draft, const Rules& rules) {
    if (rules.import_words.empty()) return;
    const auto starts_statement = [&](std::uint32_t at) {
        return at == 0 || is_one_of(draft.spelling(at - 1), {"", ";", "{", "}", ":"});
    };
    for (std::uint32_t at = 0; at < draft.size(); ++at) {
        if (draft.lexemes[at].kind != LexemeKind::Word || draft.lexemes[at].is_outside_outline ||
            std::ranges::count(rules.import_words, draft.spelling(at)) == 0) {
            continue;
        }
        const std::uint32_t first = at > 0 && draft.spelling(at - 1) == "export" ? at - 1 : at;
        if (!starts_statement(first)) continue;
        for (std::uint32_t index = first, end = end_of_import(draft, at); index < end; ++index)
            draft.lexemes[index].significance = Significance::Optional;
    }
}

}  // namespace clonewheel::parsers
