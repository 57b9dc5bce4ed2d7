#include "parsers/tokenizer/trees/tree_reader.hpp"

#include <algorithm>

#include "parsers/tokenizer/lexemes/characters.hpp"
#include "parsers/tokenizer/trees/formatting.hpp"
#include "parsers/tokenizer/trees/imports.hpp"
#include "parsers/tokenizer/units/units.hpp"

namespace clonewheel::parsers {
namespace {

bool is_docstring(const Draft& draft, std::span<const Lexeme> statement) {
    return !statement.empty() && std::ranges::all_of(statement, [&](const Lexeme& lexeme) {
        return lexeme.kind == LexemeKind::Literal &&
               (draft.text[lexeme.end - 1] == '"' || draft.text[lexeme.end - 1] == '\'');
    });
}

class TreeReader {
public:
    TreeReader(std::span<const Node> nodes, std::span<const ByteRange> hidden, const Grammar& grammar,
               const Rules& rules, LexemeWriter& writer, Draft& draft)
        : nodes_(nodes),
          hidden_(hidden),
          rules_(rules),
          grammar_(grammar),
          draft_(draft),
          writer_(writer),
          units_(rules, draft) {}

    void read() {
        if (draft_.lexemes.empty()) draft_.lexemes.reserve(nodes_.size() / 4 * 3);
        for (std::uint32_t at = 0; at < nodes_.size();) {
            while (!hidden_.empty() && hidden_.front().begin < nodes_[at].begin) add_hidden_line();
            at = enter(at);
            while (path_.size() > 1 && path_.back().node->next <= at) leave();
        }
        while (!hidden_.empty()) add_hidden_line();
    }

private:
    struct Frame {
        const Node* node = nullptr;
        Traits traits = 0;
        std::uint32_t first = 0;  ///< its first lexeme
        std::uint16_t kind = Grammar::kNoKind;
        bool is_text = false;  ///< a string or a part of one, but no interpolation
    };

    /// Returns the node to go on with.
    std::uint32_t enter(std::uint32_t index) {
        const Node& node = nodes_[index];
        const Frame parent = path_.back();
        Traits traits = grammar_.traits(node.kind, parent.kind) |
                        grammar_.traits_by_first_word(
                            node.kind, {draft_.text.data() + node.begin, node.end - node.begin});
        const bool is_leaf = node.next == index + 1;
        if (parent.is_text) {
            if ((traits & trait::Interpolation) == 0) {
                if (!is_leaf) path_.push_back({&node, 0, 0, node.kind, true});
                if (is_leaf && (traits & trait::Sigil) != 0) writer_.name_after_sigil(node.begin, node.end);
                return index + 1;
            }
            writer_.string_until(node.begin);
        }
        if ((traits & trait::Comment) != 0) {
            writer_.comment(node.begin, node.end);
            return node.next;
        }
        if (is_misread(node, traits)) {
            add_unparsed({node.begin, node.end});
            return node.next;
        }
        traits &= ~(trait::OneLine | trait::Bare);
        constexpr Traits kWhole = trait::Name | trait::Member | trait::Literal;
        const bool is_plain =
            (traits & ~kWhole) == 0 && (parent.traits & trait::Body) == 0 && !parent.is_text;
        if (is_leaf && is_plain && (node.flags & CwNodeDamaged) == 0) {
            add_leaf(node, traits, parent.traits);
            return node.next;
        }

        if ((traits & trait::IndentedIfSeveral) != 0 && has_several_children(index))
            traits |= trait::Indented;
        const bool is_text = (traits & trait::String) != 0;
        units_.enter(node, traits, draft_.size());
        path_.push_back({&node, traits, draft_.size(), node.kind, is_text});
        if ((traits & trait::Indented) != 0) draft_.push_mark(SymbolId::BlockStart);
        if (is_text) writer_.string_from(node.begin);
        if (is_text || (!is_leaf && (traits & kWhole) == 0)) return index + 1;
        add_leaf(node, traits, parent.traits);
        return node.next;
    }

    void add_unparsed(ByteRange text) {
        const std::uint32_t first = draft_.size();
        writer_.add_raw_text(text.begin, text.end, true);
        if (first < draft_.size()) draft_.errors.push_back({first, draft_.size()});
    }

    void add_hidden_line() {
        if (!path_.back().is_text) add_unparsed(hidden_.front());
        hidden_ = hidden_.subspan(1);
    }

    /// Whether the grammar has mistaken code for a literal: one that starts at the closing quote of a string
    /// that was recovered, or that runs past the end of a line.
    [[nodiscard]] bool is_misread(const Node& node, Traits traits) const {
        if ((traits & trait::String) != 0) return writer_.has_consumed(node.begin);
        if ((traits & trait::OneLine) == 0) return false;
        const std::string_view text = draft_.text.substr(node.begin, node.end - node.begin);
        const std::size_t line_end = text.find('\n', text.find_first_not_of(" \t\n"));
        return line_end != std::string_view::npos && text[line_end - 1] != '\\';
    }

    void leave() {
        const Frame frame = path_.back();
        path_.pop_back();
        if (frame.is_text && frame.traits == 0) return;
        if (frame.is_text) {
            writer_.string_until(frame.node->end);
            units_.discard_inner_units();  // so that no fragment starts or ends inside a string
        }
        if (path_.back().is_text) writer_.string_from(frame.node->end);
        if ((frame.traits & trait::Indented) != 0) draft_.push_mark(SymbolId::BlockEnd);
        if ((frame.traits & trait::Labelled) != 0) mark_label(frame);
        if (is_left_out(frame)) {
            writer_.drop_from(frame.first);
            units_.discard();
        } else {
            mark_formatting({nodes_, *frame.node, path_.back().node, frame.traits, frame.first}, grammar_,
                            rules_, draft_);
            units_.leave(draft_.size());
        }
    }

    void add_leaf(Node node, Traits traits, Traits parent_traits) {
        while (node.begin < node.end && is_space(draft_.text[node.begin])) ++node.begin;
        if (node.begin >= node.end) return;
        const bool under_error = ((traits | parent_traits) & trait::Error) != 0;
        if (under_error && writer_.recover_string_or_comment(node.begin))
            return writer_.add_raw_text(node.begin, node.end, true);
        if ((traits & (trait::Name | trait::Member)) != 0) {
            return writer_.add({node.begin, node.end, 0,
                                (traits & trait::Member) != 0 ? LexemeKind::Label : LexemeKind::Word});
        }
        if ((traits & trait::Literal) != 0)
            return writer_.add({node.begin, node.end, 0, LexemeKind::Literal});
        if ((traits & trait::InPieces) != 0) {
            for (std::uint32_t at = node.begin; at < node.end; ++at) writer_.add_raw_text(at, at + 1, false);
            return;
        }
        // Some grammars have one name for several spellings. Only PHP's keywords, in any letter
        // case, are alike.
        const std::string_view spelling = grammar_.spelling(node.kind);
        if (spelling.size() == node.end - node.begin &&
            (spelling[0] | 0x20) == (draft_.text[node.begin] | 0x20)) {
            return writer_.add(symbol_at(node.begin, node.end, grammar_.symbol(node.kind)));
        }
        writer_.add_raw_text(node.begin, node.end, under_error);
    }

    /// As `key` in `f(key=value)`.
    void mark_label(const Frame& frame) {
        if (frame.first + 1 >= draft_.size() || draft_.lexemes[frame.first].kind != LexemeKind::Word) return;
        const std::string_view next = draft_.spelling(frame.first + 1);
        if (next == ":" || next == "=") draft_.lexemes[frame.first].kind = LexemeKind::Label;
    }

    [[nodiscard]] bool has_several_children(std::uint32_t index) const {
        std::size_t count = 0;
        for (std::uint32_t child = index + 1; child < nodes_[index].next; child = nodes_[child].next) {
            count += (nodes_[child].flags & (CwNodeExtra | CwNodeHidden)) == 0 ? 1 : 0;
        }
        return count > 1;
    }

    [[nodiscard]] bool is_left_out(const Frame& frame) const {
        const auto lexemes = std::span(draft_.lexemes).subspan(frame.first);
        if ((frame.traits & trait::Import) != 0)
            return (frame.node->flags & CwNodeDamaged) == 0 || lexemes.size() <= kMaxLooseImport;
        if ((frame.traits & trait::ImportIfFrom) != 0 && ends_in_from_clause(draft_, lexemes)) return true;
        if ((frame.traits & trait::Docstring) != 0 && is_docstring(draft_, lexemes)) return true;
        if (!units_.in_unit()) return false;
        return (!rules_.import_calls.empty() && is_import_call(draft_, lexemes, rules_)) ||
               is_export_list(draft_, lexemes, rules_);
    }

    std::span<const Node> nodes_;
    std::span<const ByteRange> hidden_;  ///< those that are still to come
    const Rules& rules_;
    const Grammar& grammar_;
    Draft& draft_;
    LexemeWriter& writer_;
    UnitFinder units_;
    std::vector<Frame> path_{Frame{}};
};

}  // namespace

void read_tree(std::span<const Node> nodes, std::span<const ByteRange> hidden, const Grammar& grammar,
               const Rules& rules, LexemeWriter& writer, Draft& draft) {
    TreeReader(nodes, hidden, grammar, rules, writer, draft).read();
}

}  // namespace clonewheel::parsers
