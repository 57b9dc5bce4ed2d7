#include "parsers/tokenizer/trees/formatting.hpp"

#include <algorithm>

#include "parsers/tokenizer/lexemes/characters.hpp"

namespace clonewheel::parsers {
namespace {

/// A longer tuple may be a table, and tables are found by their brackets.
constexpr std::size_t kMostItemsWithoutBrackets = 7;

constexpr Traits kFormattingTraits = trait::Optional | trait::Required | trait::OptionalIfFirst |
                                     trait::OptionalIfEmpty | trait::OptionalIfBlank | trait::OptionalIfBare |
                                     trait::OptionalBrackets | trait::Grouping | trait::Tuple |
                                     trait::Joined | trait::QuotedKey | trait::Command;

/// The children of a node, without comments. Few questions need more than the first three and the last.
struct Children {
    std::array<const Node*, 3> first{};
    const Node* last = nullptr;
    std::size_t count = 0;
    std::size_t commas = 0;
};

/// A formatter puts no comment between the pieces of a string, and it would be no part of the value.
bool follows_comment(const Draft& draft, std::uint32_t at) {
    return at > 0 &&
           draft.text.find_first_not_of(" \t\n\\", draft.lexemes[at - 1].end) < draft.lexemes[at].begin;
}

class NodeFormatting {
public:
    NodeFormatting(const ReadNode& read, const Grammar& grammar, const Rules& rules, Draft& draft)
        : read_(read),
          grammar_(grammar),
          rules_(rules),
          draft_(draft),
          lexemes_(std::span(draft.lexemes).subspan(read.first)) {}

    void run() {
        if (has(trait::Required)) {
            if (lexemes_.size() == 1) lexemes_[0].significance = Significance::Required;
            return;
        }
        if (has(trait::Tuple)) keep_comma_of_one_item();
        if (has(trait::Optional) || (has(trait::OptionalIfFirst) && starts_parent()) ||
            (has(trait::OptionalIfEmpty) && lexemes_.size() == 2) ||
            (has(trait::OptionalIfBlank) && is_blank())) {
            for (Lexeme& lexeme : lexemes_) lexeme.significance = Significance::Optional;
        }
        if (has(trait::Grouping | trait::OptionalBrackets | trait::OptionalIfBare) && are_brackets_optional())
            lexemes_.front().significance = lexemes_.back().significance = Significance::Optional;
        if (has(trait::Command)) drop_brackets_of_arguments();
        if (has(trait::Joined) && !starts_parent() && !follows_comment(draft_, read_.first))
            lexemes_.front().significance = Significance::Joined;
        if (has(trait::QuotedKey) && starts_parent()) unquote(lexemes_.front());
    }

private:
    [[nodiscard]] bool has(Traits traits) const { return (read_.traits & traits) != 0; }
    [[nodiscard]] bool starts_parent() const { return read_.parent->begin == read_.node.begin; }
    [[nodiscard]] std::string_view text_of(const Node& node) const {
        return draft_.text.substr(node.begin, node.end - node.begin);
    }

    [[nodiscard]] Children children_of(const Node& node) const {
        Children children;
        for (const Node* child = &node + 1; child != read_.tree.data() + node.next;
             child = read_.tree.data() + child->next) {
            // R's grammar has a node for each line end in a block.
            const bool is_line_end = text_of(*child) == "\n" && text_of(node).starts_with('{');
            if ((child->flags & CwNodeExtra) != 0 || is_line_end) continue;
            if (children.count < children.first.size()) children.first[children.count] = child;
            children.last = child;
            ++children.count;
            children.commas += text_of(*child) == "," ? 1 : 0;
        }
        return children;
    }

    /// As in `(n,)`, where the comma makes the tuple.
    void keep_comma_of_one_item() {
        if (children_of(read_.node).commas != 1) return;
        for (Lexeme& lexeme : lexemes_.last(std::min<std::size_t>(lexemes_.size(), 2))) {
            if (lexeme.is(rules_.characters[','])) lexeme.significance = Significance::Required;
        }
    }

    /// As in `send(a, b)`, where that is a whole statement and may be written `send a, b`.
    void drop_brackets_of_arguments() {
        const Node* list = children_of(read_.node).first[1];
        if (list == nullptr) return;
        const Children items = children_of(*list);
        if (items.count < 2 || text_of(*items.first[0]) != "(" || items.commas > kMostItemsWithoutBrackets)
            return;
        for (const Node* bracket : {items.first[0], items.last}) {
            const auto lexeme = std::ranges::lower_bound(lexemes_, bracket->begin, {}, &Lexeme::begin);
            if (lexeme != lexemes_.end()) lexeme->significance = Significance::Optional;
        }
    }

    /// As `{" "}` in JSX, which stands for a space at the end of a line.
    [[nodiscard]] bool is_blank() const {
        return lexemes_.size() == 3 && is_one_of(draft_.spelling(lexemes_[1]), {"\" \"", "' '"});
    }

    void unquote(Lexeme& key) const {
        const std::string_view text = draft_.spelling(key);
        if (lexemes_.size() != 1 || text.size() < 3 || is_digit(text[1]) ||
            end_of_word(text, 1) + 1 != text.size())
            return;
        key = {key.begin + 1, key.end - 1, 0, LexemeKind::Label};
    }

    [[nodiscard]] bool are_brackets_optional() const {
        const Children children = children_of(read_.node);
        if (children.count < 3 || !is_one_of(text_of(*children.first[0]), {"(", "{", "begin"})) return false;
        if (has(trait::OptionalBrackets)) return children.commas <= kMostItemsWithoutBrackets;
        if (children.count - children.commas != 3) return false;
        const Node& content = *children.first[1];
        if (has(trait::OptionalIfBare)) return is_bare(content);
        if (children.commas > 0 || draft_.text[content.end - 1] == ';') return false;
        return (grammar_.traits(content.kind, read_.node.kind) & trait::Required) == 0 &&
               binds_by_itself(content);
    }

    /// Looks through nodes that only hold another, as a parameter holds its name.
    [[nodiscard]] bool is_bare(const Node& content) const {
        for (const Node* node = &content; node != read_.tree.data() + content.next &&
                                          node->end == content.end && node->begin == content.begin;
             ++node) {
            if ((grammar_.traits(node->kind, read_.node.kind) & trait::Bare) != 0) return true;
        }
        return false;
    }

    struct Binding {
        std::uint8_t precedence = 0;
        std::string_view sign;  ///< of a binary operator, which groups from the left
    };

    [[nodiscard]] Binding binding_of(const Node& node, const Children& children) const {
        const std::uint8_t of_kind = grammar_.precedence(node.kind);
        if (children.count == 3 && (children.first[1]->flags & CwNodeNamed) == 0 &&
            !text_of(*children.first[1]).empty()) {
            if (const std::uint8_t* of_operator =
                    rules_.operator_precedence.find(text_of(*children.first[1])))
                return {*of_operator, text_of(*children.first[1])};
        }
        // Some grammars have a kind of node for each class of operators.
        if (children.count == 3 && of_kind != 0 &&
            (children.first[0]->flags & children.first[1]->flags & children.last->flags & CwNodeNamed) != 0) {
            if (const std::uint8_t of_operator = grammar_.precedence(children.first[1]->kind))
                return {of_operator, text_of(*children.first[1])};
        }
        return {of_kind, {}};
    }

    /// Whether the content would be the same operand without the brackets around it.
    [[nodiscard]] bool binds_by_itself(const Node& content) const {
        const Children siblings = children_of(*read_.parent);
        const Binding outer = binding_of(*read_.parent, siblings);
        const Binding inner = binding_of(content, children_of(content));
        const bool is_first = siblings.first[0] == &read_.node;
        const bool is_enclosed = !is_first && siblings.last != &read_.node;
        if (outer.precedence == 0 || inner.precedence == 0 || is_enclosed) return true;
        if (inner.precedence != outer.precedence) return inner.precedence > outer.precedence;
        return is_first ? !outer.sign.empty()
                        : inner.sign == outer.sign && is_one_of(outer.sign, {"&&", "||", "and", "or"});
    }

    const ReadNode& read_;
    const Grammar& grammar_;
    const Rules& rules_;
    const Draft& draft_;
    std::span<Lexeme> lexemes_;
};

}  // namespace

void mark_formatting(const ReadNode& read, const Grammar& grammar, const Rules& rules, Draft& draft) {
    if (read.first == draft.size() || read.parent == nullptr || (read.node.flags & CwNodeDamaged) != 0)
        return;
    if ((read.traits & kFormattingTraits) != 0) NodeFormatting(read, grammar, rules, draft).run();
    // A list need not end in a bracket: Rust's `where` clause does not.
    Lexeme& last = draft.lexemes.back();
    if (last.is(rules.characters[',']) && last.significance == Significance::Default &&
        read.first + 1 < draft.size())
        last.significance = Significance::Optional;
}

void mark_optional_punctuation(Draft& draft, const Rules& rules) {
    const SymbolId comma = rules.characters[','];
    const SymbolId semicolon = rules.has_optional_semicolons ? rules.characters[';'] : SymbolId::Separator;
    const auto is_trailing = [&](std::uint32_t at) {
        if (at == 0 || at + 1 == draft.size() || draft.lexemes[at + 1].kind != LexemeKind::Symbol)
            return false;
        // The last comma in `[a, ,]` makes a hole, and that in C#'s `int[,]` a dimension.
        return std::ranges::count(rules.trailing_comma_before, SymbolId{draft.lexemes[at + 1].symbol}) > 0 &&
               !is_one_of(draft.spelling(at - 1), {",", "[", "<"});
    };
    const SymbolId joiner =
        rules.string_joiner.empty() ? SymbolId::Separator : rules.characters[rules.string_joiner[0]];
    const auto is_string = [&](std::uint32_t at) {
        return at < draft.size() && draft.lexemes[at].kind == LexemeKind::Literal &&
               draft.spelling(at).starts_with('"') && draft.spelling(at).ends_with('"');
    };
    for (std::uint32_t at = 0; at < draft.size(); ++at) {
        Lexeme& lexeme = draft.lexemes[at];
        // The lexeme's kind is tested after its symbol, since the processor predicts a branch on it badly.
        const SymbolId symbol{lexeme.symbol};
        if ((symbol != comma && symbol != semicolon && symbol != joiner) ||
            lexeme.kind != LexemeKind::Symbol || lexeme.significance != Significance::Default)
            continue;
        if (symbol == semicolon || (symbol == comma && is_trailing(at)))
            lexeme.significance = Significance::Optional;
        if (symbol == joiner && is_string(at - 1) && is_string(at + 1) && !follows_comment(draft, at) &&
            !follows_comment(draft, at + 1))
            lexeme.significance = draft.lexemes[at + 1].significance = Significance::Joined;
    }
}

}  // namespace clonewheel::parsers
