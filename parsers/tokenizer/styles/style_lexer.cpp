#include "parsers/tokenizer/styles/style_lexer.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "parsers/tokenizer/lexemes/characters.hpp"
#include "parsers/tokenizer/lexemes/markers.hpp"

namespace clonewheel::parsers {
namespace {

class StyleLexer {
public:
    StyleLexer(std::string_view text, const Rules& rules)
        : text_(text), rules_(rules), markers_(text), draft_{.text = text} {}

    Draft run() {
        while (at_ < text_.size()) {
            if (is_space(text_[at_])) {
                ++at_;
            } else if (!skip_comment()) {
                add_lexeme();
            }
        }
        end_statement();
        return std::move(draft_);
    }

private:
    /// An open brace. That of an interpolation, as in `#{$size}`, makes no block.
    struct Brace {
        std::uint32_t rule = 0;  ///< the first lexeme of the rule that it belongs to
        bool is_block = false;
    };

    [[nodiscard]] std::string_view rest() const { return text_.substr(at_); }
    [[nodiscard]] char byte_at(std::uint32_t at) const { return at < text_.size() ? text_[at] : ' '; }

    /// Just past the next `closer`, or the end of the text.
    [[nodiscard]] std::uint32_t past(std::string_view closer, std::uint32_t from) const {
        const std::size_t found = text_.find(closer, from);
        return static_cast<std::uint32_t>(found == text_.npos ? text_.size() : found + closer.size());
    }

    bool skip_comment() {
        const bool is_line = !rules_.line_comment.empty() && rest().starts_with(rules_.line_comment);
        if (!is_line && !rest().starts_with("/*")) return false;
        const std::uint32_t end = past(is_line ? "\n" : "*/", at_ + 2);
        markers_.read_comment(std::exchange(at_, end), end, draft_);
        return true;
    }

    /// Of a string or an address, which ends with its line at the latest.
    [[nodiscard]] std::uint32_t end_at(char closer) const {
        std::uint32_t end = at_ + 1;
        for (; end < text_.size() && text_[end] != '\n'; end += text_[end] == '\\' ? 2 : 1) {
            if (text_[end] == closer) return end + 1;
        }
        return std::min(end, static_cast<std::uint32_t>(text_.size()));
    }

    /// Of a name with hyphens, or of a number with its unit.
    [[nodiscard]] std::uint32_t end_of_name(bool is_number) const {
        std::uint32_t end = at_ + 1;
        const auto goes_on = [&](char byte) {
            return is_word_byte(byte) || (is_number ? byte == '.' || byte == '%' : byte == '-');
        };
        while (goes_on(byte_at(end))) ++end;
        return end;
    }

    void add_lexeme() {
        if (rest().starts_with("0.") && is_digit(byte_at(at_ + 2))) ++at_;  // formatters add this zero
        const char byte = text_[at_];
        const char next = byte_at(at_ + 1);
        if (byte == '"' || byte == '\'') return add(end_at(byte), LexemeKind::Literal);
        if (rest().starts_with("url(") && byte_at(at_ + 4) != '"' && byte_at(at_ + 4) != '\'')
            return add(end_at(')'), LexemeKind::Literal);
        if (is_digit(byte) || (byte == '.' && is_digit(next)))
            return add(end_of_name(true), LexemeKind::Literal);
        if (byte == '#' && is_word_byte(next)) return add(end_of_name(false), LexemeKind::Literal);
        const bool is_prefix =
            (byte == '-' || byte == '@') && (next == '-' || (is_word_byte(next) && !is_digit(next)));
        if (is_word_byte(byte) || is_prefix) return add(end_of_name(false), LexemeKind::Word);
        add_symbol(byte);
    }

    void add(std::uint32_t end, LexemeKind kind) {
        draft_.lexemes.push_back({std::exchange(at_, end), end, 0, kind});
    }

    void add_symbol(char byte) {
        const bool ends_block = byte == '}' && (braces_.empty() || braces_.back().is_block);
        if (ends_block) {
            // Formatters add the last semicolon of a block, and minifiers drop it.
            if (!draft_.lexemes.empty() && draft_.spelling(draft_.size() - 1) == ";")
                draft_.lexemes.back().significance = Significance::Optional;
            end_statement();
        }
        draft_.lexemes.push_back(
            symbol_at(at_, at_ + 1, rules_.characters[static_cast<unsigned char>(byte)]));
        if (byte == '{') {
            braces_.push_back({first_, at_ == 0 || (text_[at_ - 1] != '#' && text_[at_ - 1] != '@')});
            if (braces_.back().is_block) first_ = draft_.size();
        } else if (byte == '}' && !braces_.empty()) {
            first_ = braces_.back().rule;
            braces_.pop_back();
        }
        if (byte == ';' || ends_block) end_statement();
        ++at_;
    }

    void end_statement() {
        if (first_ == draft_.size()) return;
        if (std::ranges::count(rules_.import_words, draft_.spelling(first_)) > 0 &&
            draft_.spelling(draft_.size() - 1) != "}" && braces_.empty()) {
            draft_.lexemes.resize(first_);
        } else {
            draft_.units.push_back({{first_, draft_.size()}});
        }
        first_ = draft_.size();
    }

    std::string_view text_;
    const Rules& rules_;
    MarkerFinder markers_;
    Draft draft_;
    std::uint32_t at_ = 0;
    std::uint32_t first_ = 0;  ///< the first lexeme of the statement that is being read
    std::vector<Brace> braces_;
};

}  // namespace

Draft lex_styles(std::string_view text, const Rules& rules) {
    return StyleLexer(text, rules).run();
}

}  // namespace clonewheel::parsers
