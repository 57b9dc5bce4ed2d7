#include "parsers/tokenizer/c/outline.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "parsers/tokenizer/c/objective_outline.hpp"
#include "parsers/tokenizer/c/outline_item.hpp"
#include "parsers/tokenizer/lexemes/characters.hpp"
#include "parsers/tokenizer/units/units.hpp"

namespace clonewheel::parsers {
namespace {

constexpr std::uint32_t kNone = OutlineItem::kNone;

/// The units of a larger declaration are guessed: its tree would take hundreds of megabytes.
constexpr std::size_t kMaxOutlineBytes = std::size_t{1} << 20;

char sign_of(const Draft& draft, const Lexeme& lexeme) {
    return lexeme.kind == LexemeKind::Symbol && lexeme.end - lexeme.begin == 1 ? draft.text[lexeme.begin]
                                                                               : '\0';
}

/// The lexemes outside directives and imports. Where the first branch of an `#if` opens or closes a brace,
/// the others would do so again, so they are left out of the outline.
std::vector<OutlineItem> items_of(Draft& draft) {
    struct Conditional {
        int depth;
        bool hides;
    };
    std::vector<Conditional> conditionals;
    std::size_t hiding = 0;
    int depth = 0;
    std::vector<OutlineItem> items;
    items.reserve(draft.size());
    for (std::uint32_t at = 0; at < draft.size(); ++at) {
        if (!draft.lexemes[at].is_outside_outline) {
            draft.lexemes[at].is_outside_outline = hiding > 0;
            if (hiding > 0 || draft.lexemes[at].significance == Significance::Optional) continue;
            const char sign = sign_of(draft, draft.lexemes[at]);
            depth += sign == '{' || sign == '(' ? 1 : sign == '}' || sign == ')' ? -1 : 0;
            items.push_back({at, kNone, sign});
            continue;
        }
        const std::string_view name = draft.spelling(at + 1);
        if (name.starts_with("if")) {
            conditionals.push_back({depth, false});
        } else if (!conditionals.empty() && name.starts_with("el")) {
            if (depth != conditionals.back().depth && !std::exchange(conditionals.back().hides, true))
                ++hiding;
        } else if (!conditionals.empty() && name == "endif") {
            hiding -= conditionals.back().hides ? 1 : 0;
            conditionals.pop_back();
        }
        while (!draft.lexemes[at].is(SymbolId::LineEnd)) ++at;
    }
    return items;
}

/// Sets OutlineItem::closer. The semicolons in the head of a `for` do not count as statements.
void pair_brackets(const Draft& draft, std::vector<OutlineItem>& items) {
    std::vector<std::uint32_t> open;  // since the last statement
    for (std::uint32_t at = 0; at < items.size(); ++at) {
        const char sign = items[at].sign;
        if (sign == '(' || sign == '[' || sign == '{') {
            open.push_back(at);
        } else if (!open.empty() && (sign == ')' || sign == ']' || sign == '}')) {
            if (items[open.back()].sign == (sign == ')' ? '(' : sign == ']' ? '[' : '{')) {
                items[open.back()].closer = at;
                open.pop_back();
            } else {
                open.clear();
            }
        } else if (!open.empty() && sign == ';') {
            const std::uint32_t bracket = open.back();
            if (bracket == 0 || draft.spelling(items[bracket - 1].lexeme) != "for") open.clear();
        }
    }
}

class OutlineParser {
public:
    OutlineParser(Draft& draft, const Rules& rules, Parser& parser)
        : draft_(draft), rules_(rules), parser_(parser), items_(items_of(draft)) {
        if (rules.lexer == "objective-c") stand_ins_ = restate_in_cpp(items_, draft);
        pair_brackets(draft, items_);
    }

    /// Each declaration at the top is parsed by itself, so that no error spreads and trees stay small.
    void run() {
        for (std::uint32_t at = 0; at < items_.size();) {
            at = write(at);
            if (at < items_.size() && !ends_declaration(at)) continue;
            parse();
            outline_.clear();
            sources_.clear();
        }
    }

private:
    /// Writes an item, or a pair of brackets, and returns the item after.
    std::uint32_t write(std::uint32_t at) {
        const OutlineItem& item = items_[at];
        if (item.closer != kNone && (item.sign != '{' || previous_ == "=")) {
            put(contents_of(at), at, item.closer);
            return item.closer + 1;
        }
        if (item.sign == '{') open_block();
        if (item.sign == '}' && !blocks_.empty()) {
            left_code_ = blocks_.back();
            blocks_.pop_back();
        }
        const std::string_view text = text_of(at);
        if (text == "x") return write_name(at);
        put(text, at, at);
        return at + 1;
    }

    /// A name that can only be a macro is written as what it is likely to stand for.
    std::uint32_t write_name(std::uint32_t at) {
        const std::uint32_t closer =
            at + 1 < items_.size() && items_[at + 1].sign == '(' ? items_[at + 1].closer : kNone;
        if (closer != kNone && in_code() && is_loop_macro(at, closer)) {
            put("while", at, at);
        } else if (closer != kNone && !in_code() && is_declaration_macro(closer)) {
            put("x x", at, closer);
            put(";", closer, closer);
            return closer + 1;
        } else if (!is_attribute_macro(at)) {
            put("x", at, at);
        } else if (starts_statement() && is_one_of(text_of(at + 1), {"public", "protected", "private"})) {
            draft_.units.push_back({{items_[at].lexeme, items_[at].lexeme + 1}});  // as Q_OBJECT
        } else {
            left_out_ = std::min(left_out_, at);
        }
        return at + 1;
    }

    [[nodiscard]] bool has_stand_in(std::uint32_t at) const {
        return !stand_ins_.empty() && !stand_ins_[at].empty();
    }

    [[nodiscard]] std::string_view text_of(std::uint32_t at) const {
        if (at >= items_.size()) return {};
        if (has_stand_in(at)) return stand_ins_[at];
        const Lexeme& lexeme = draft_.lexemes[items_[at].lexeme];
        const std::string_view spelling = draft_.spelling(lexeme);
        if (lexeme.kind == LexemeKind::Symbol) return spelling;
        if (lexeme.kind == LexemeKind::Literal) return spelling.ends_with('"') ? "\"\"" : "0";
        const SymbolId* word = rules_.words.find(spelling);
        return word == nullptr ? "x" : *word == SymbolId::Literal ? "0" : spelling;
    }

    [[nodiscard]] bool is_type_or_name(std::string_view text) const {
        if (text.empty() || !is_word_byte(text[0])) return false;
        const SymbolId* word = rules_.words.find(text);
        return text == "x" || (word != nullptr && *word == SymbolId::Terminator);
    }

    [[nodiscard]] bool starts_statement() const { return is_one_of(previous_, {"", ";", "{", "}", ":"}); }

    /// As in `STATIC int __init start(void)`, `char __user *name` and `class EXPORT Name {`.
    [[nodiscard]] bool is_attribute_macro(std::uint32_t at) const {
        if (at + 1 >= items_.size()) return false;
        if (items_[at + 1].sign != 0) return items_[at + 1].sign == '*' && is_type_or_name(previous_);
        const std::string_view next = text_of(at + 1);
        if (next == "x") return is_type_or_name(previous_) || is_one_of(previous_, {"class", "*", "&"});
        if (is_one_of(next, {"final", "override"})) return false;
        return is_type_or_name(next) || is_one_of(next, {"struct", "enum", "union", "class", "template",
                                                         "public", "protected", "private"});
    }

    /// As in `list_for_each(item, list) {`.
    [[nodiscard]] bool is_loop_macro(std::uint32_t at, std::uint32_t closer) const {
        if (closer == at + 2 || closer + 1 >= items_.size()) return false;
        const OutlineItem& next = items_[closer + 1];
        const bool has_body = next.sign == '{' || draft_.lexemes[next.lexeme].kind == LexemeKind::Word;
        return has_body && (starts_statement() || is_one_of(previous_, {"(x)", "(;;)", "else"}));
    }

    /// As in `module_init(start)`, with no semicolon.
    [[nodiscard]] bool is_declaration_macro(std::uint32_t closer) const {
        if (!starts_statement()) return false;
        const std::string_view next = text_of(closer + 1);
        return is_one_of(next,
                         {"", "}", "x", "static", "struct", "class", "namespace", "template", "int", "void"});
    }

    [[nodiscard]] bool in_code() const { return !blocks_.empty() && blocks_.back(); }

    void open_block() {
        blocks_.push_back(in_code() ||
                          is_one_of(previous_, {"(x)", "()", "(;;)", "const", "noexcept", "override"}));
    }

    [[nodiscard]] bool ends_declaration(std::uint32_t next) const {
        if (!blocks_.empty() || (previous_ != ";" && (previous_ != "}" || !left_code_))) return false;
        if (draft_.lexemes[items_[next].lexeme].kind != LexemeKind::Word && text_of(next) != "x x")
            return false;
        // A snippet has statements at the top.
        return !is_one_of(text_of(next), {"else", "while", "catch"});
    }

    [[nodiscard]] std::string_view contents_of(std::uint32_t at) const {
        const OutlineItem& item = items_[at];
        const bool is_empty = item.closer == at + 1;
        const bool is_doubled = items_[at + 1].sign == item.sign && items_[at + 1].closer + 1 == item.closer;
        if (has_stand_in(at)) return "x";  // a message
        if (item.sign == '{') return "{}";
        if (item.sign == '[') return is_empty ? "[]" : is_doubled ? "[[x]]" : "[x]";
        if (previous_ == "for") return "(;;)";
        if (previous_ == "__attribute__") return "((x))";
        return is_empty ? "()" : "(x)";
    }

    /// Appends text that stands for the items from one to another.
    void put(std::string_view text, std::uint32_t first_item, std::uint32_t last_item) {
        const std::uint32_t first = items_[std::min(first_item, std::exchange(left_out_, kNone))].lexeme;
        const std::uint32_t last = items_[last_item].lexeme;
        const bool would_join = !outline_.empty() && is_word_byte(outline_.back()) == is_word_byte(text[0]);
        const bool was_apart = first > 0 && draft_.lexemes[first - 1].end != draft_.lexemes[first].begin;
        if (would_join && (was_apart || is_word_byte(text[0]))) {
            outline_ += ' ';
            sources_.push_back({first, first});
        }
        outline_ += text;
        for (std::size_t byte = 0; byte < text.size(); ++byte) sources_.push_back({first, last + 1});
        previous_ = text;
    }

    void parse() {
        if (outline_.empty()) return;
        if (outline_.size() > kMaxOutlineBytes)
            return draft_.errors.push_back({sources_.front().begin, sources_.back().end});
        const Grammar& grammar = rules_.grammars.front();
        const std::span<const Node> nodes = parser_.parse(grammar.tables(), outline_).nodes;
        for (std::uint32_t at = 0; at < nodes.size(); ++at) {
            const Node& node = nodes[at];
            const Traits traits =
                grammar.traits(node.kind, path_.empty() ? Grammar::kNoKind : path_.back()->kind);
            if ((node.flags & (CwNodeNamed | CwNodeDamaged)) != 0) {
                units_.enter(node, traits, node.begin < node.end ? sources_[node.begin].begin : end_of(node));
                path_.push_back(&node);
            }
            for (; !path_.empty() && path_.back()->next <= at + 1; path_.pop_back())
                units_.leave(end_of(*path_.back()));
        }
    }

    [[nodiscard]] std::uint32_t end_of(const Node& node) const {
        return node.end == 0 ? 0 : sources_[node.end - 1].end;
    }

    Draft& draft_;
    const Rules& rules_;
    Parser& parser_;
    std::vector<OutlineItem> items_;
    std::vector<std::string_view> stand_ins_;  ///< for Objective-C, what to write for each item
    UnitFinder units_{rules_, draft_};
    std::vector<const Node*> path_;
    std::string outline_;
    std::vector<TokenRange> sources_;  ///< for each byte of the outline, the lexemes that it stands for
    std::string_view previous_;        ///< the text that was put last
    std::uint32_t left_out_ = kNone;   ///< the first item since then that was not written
    std::vector<bool> blocks_;         ///< for each open brace, whether it is in a function
    bool left_code_ = false;           ///< the same for the last one that closed
};

}  // namespace

void parse_outline(Draft& draft, const Rules& rules, Parser& parser) {
    OutlineParser(draft, rules, parser).run();
}

}  // namespace clonewheel::parsers
