#include "parsers/tokenizer/c/objective_c.hpp"

#include <algorithm>

#include "parsers/tokenizer/lexemes/characters.hpp"

namespace clonewheel::parsers {
namespace {

/// As in `@import UIKit;` and `@class Shelf, Stock;`. `at` is the `@`.
void mark_import(Draft& draft, std::uint32_t at) {
    if (!is_one_of(draft.spelling(at + 1), {"import", "class", "protocol"})) return;
    std::uint32_t last = at + 2;  // the last name
    while (last + 2 < draft.size() && is_one_of(draft.spelling(last + 1), {",", "."})) last += 2;
    if (last + 1 >= draft.size() || draft.spelling(last + 1) != ";") return;
    for (; at <= last + 1; ++at) draft.lexemes[at].significance = Significance::Optional;
}

void mark_at_sign(Draft& draft, std::uint32_t at, const Rules& rules) {
    Lexeme& sign = draft.lexemes[at];
    Lexeme& next = draft.lexemes[at + 1];
    if (next.kind == LexemeKind::Word) {
        mark_import(draft, at);
        const SymbolId* keyword = rules.symbols.find(draft.spelling(next));
        if (keyword == nullptr || next.is_spliced) return;
        next.kind = LexemeKind::Symbol;
        next.symbol = static_cast<std::uint16_t>(*keyword);
    } else if (next.kind == LexemeKind::Literal) {
        sign.kind = LexemeKind::Literal;
        next.significance = Significance::Joined;
        const bool continues_string =
            at > 0 && draft.spelling(at - 1).ends_with('"') &&
            draft.text.find_first_not_of(" \t\n\\", draft.lexemes[at - 1].end) == sign.begin;
        if (continues_string) sign.significance = Significance::Joined;
    }
}

/// A selector is a word in square brackets that directly follows an operand, which no word does in C.
class SelectorFinder {
public:
    explicit SelectorFinder(Draft& draft) : draft_(draft) {}

    void run() {
        for (std::uint32_t at = 0; at + 1 < draft_.size(); ++at) {
            const std::string_view word = draft_.spelling(at);
            if (word == "[" || word == "(" || word == "{") {
                open_.push_back({.is_square = word == "[", .is_subscript = at > 0 && ends_operand(at - 1)});
            } else if (open_.empty()) {
                continue;
            } else if (word == "]" || word == ")" || word == "}") {
                open_.pop_back();
            } else if (open_.back().is_square) {
                read_in_square_brackets(at, open_.back());
            }
        }
    }

private:
    struct Bracket {
        bool is_square = false;
        bool is_subscript = false;
        bool has_selector = false;
        std::uint32_t conditions = 0;  ///< each `?` that waits for its `:`
    };

    void read_in_square_brackets(std::uint32_t at, Bracket& bracket) {
        if (draft_.spelling(at) == "?") ++bracket.conditions;
        if (draft_.spelling(at) == ":" && bracket.conditions > 0) --bracket.conditions;
        if (draft_.lexemes[at].kind != LexemeKind::Word || bracket.conditions > 0) return;
        const std::string_view next = draft_.spelling(at + 1);
        if (next != ":" && (next != "]" || bracket.has_selector)) return;
        // In a subscript, parentheses before a word are a cast.
        const bool follows_group =
            is_one_of(draft_.spelling(at - 1), {")", "}", "++", "--"}) && !bracket.is_subscript;
        if (!follows_group && !ends_operand(at - 1)) return;
        draft_.lexemes[at].kind = LexemeKind::Label;
        bracket.has_selector = true;
    }

    [[nodiscard]] bool ends_operand(std::uint32_t at) const {
        const std::string_view word = draft_.spelling(at);
        if (draft_.lexemes[at].kind == LexemeKind::Symbol) return word == "]";
        return !is_one_of(word, {"do", "else", "return", "sizeof", "throw"}) &&
               (word != "in" || at == 0 || draft_.lexemes[at - 1].kind != LexemeKind::Word);
    }

    Draft& draft_;
    std::vector<Bracket> open_;
};

}  // namespace

bool has_signs_of_objective_c(const Draft& draft, const Rules& rules) {
    const SymbolId sign = rules.characters['@'];
    for (std::uint32_t at = 0; at + 1 < draft.size(); ++at) {
        // The symbol is tested first, since the processor predicts a branch on the kind badly.
        if (SymbolId{draft.lexemes[at].symbol} == sign && draft.lexemes[at].is(sign) &&
            is_one_of(draft.spelling(at + 1), {"interface", "implementation", "protocol"}))
            return true;
    }
    return false;
}

void mark_objective_c(Draft& draft, const Rules& rules) {
    for (std::uint32_t at = 0; at + 1 < draft.size(); ++at) {
        if (draft.lexemes[at].is(rules.characters['@'])) mark_at_sign(draft, at, rules);
    }
    SelectorFinder(draft).run();
}

}  // namespace clonewheel::parsers
