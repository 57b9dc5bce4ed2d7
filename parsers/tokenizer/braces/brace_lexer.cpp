#include "parsers/tokenizer/braces/brace_lexer.hpp"

#include <algorithm>
#include <optional>

#include "parsers/tokenizer/lexemes/characters.hpp"
#include "parsers/tokenizer/lexemes/markers.hpp"

namespace clonewheel::parsers {
namespace {

struct OpenString {
    std::string_view closer;  ///< if it is one character, so is the end of the line
    bool has_escapes = true;
    bool has_code = false;
    std::uint32_t braces = 0;  ///< those that are open in the code within it
};

class BraceLexer {
public:
    BraceLexer(const Rules& rules, Draft& draft)
        : text_(draft.text), rules_(rules), draft_(draft), markers_(text_) {}

    void run() {
        if (text_.starts_with("#!")) skip_line();
        while (at_ < text_.size()) {
            if (is_space(text_[at_]) || follows("\\\n")) {
                ++at_;
            } else if (!skip_comment()) {
                read_token();
            }
        }
    }

private:
    [[nodiscard]] char peek(std::size_t ahead) const {
        return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
    }

    [[nodiscard]] bool follows(std::string_view wanted) const {
        return !wanted.empty() && peek(0) == wanted[0] && text_.substr(at_).starts_with(wanted);
    }

    void advance(std::size_t bytes) { at_ = static_cast<std::uint32_t>(std::min(at_ + bytes, text_.size())); }
    void skip_line() { advance(std::min(text_.find('\n', at_), text_.size()) - at_); }

    bool skip_comment() {
        const std::uint32_t begin = at_;
        if (!rules_.block_comment.empty() && follows(rules_.block_comment[0])) {
            skip_block_comment(rules_.block_comment[0], rules_.block_comment[1]);
        } else if (follows(rules_.line_comment)) {
            skip_line();
        }
        markers_.read_comment(begin, at_, draft_);
        return at_ > begin;
    }

    void skip_block_comment(std::string_view opener, std::string_view closer) {
        advance(opener.size());
        for (std::size_t depth = 1; depth > 0 && at_ < text_.size();) {
            if (follows(closer)) {
                --depth;
                advance(closer.size());
            } else if (rules_.has_nested_comments && follows(opener)) {
                ++depth;
                advance(opener.size());
            } else {
                ++at_;
            }
        }
    }

    void read_token() {
        const std::uint32_t begin = at_;
        if (const std::optional<OpenString> string = open_string()) {
            const std::uint32_t first = draft_.size();
            const bool is_nested = !strings_.empty();
            strings_.push_back(*string);
            read_string_from(begin);
            draft_.lexemes[first].is_outside_outline = is_nested;
        } else if (is_digit(peek(0))) {
            skip_number();
            add({begin, at_, 0, LexemeKind::Literal});
        } else if (is_word_byte(peek(0))) {
            at_ = end_of_word(text_, at_);
            add({begin, at_, 0, LexemeKind::Word});
        } else {
            read_operator();
        }
    }

    void skip_number() {
        for (at_ = end_of_word(text_, at_); is_digit(peek(1)); at_ = end_of_word(text_, at_ + 1)) {
            const bool is_exponent_sign =
                (peek(0) == '+' || peek(0) == '-') && (text_[at_ - 1] | 0x20) == 'e';
            if (peek(0) != '.' && !is_exponent_sign) return;
        }
    }

    void read_operator() {
        const char first = peek(0);
        const auto [size, symbol] = rules_.operator_at(text_.substr(at_));
        add(symbol_at(at_, at_ + size, symbol));
        at_ += size;
        if (strings_.empty()) return;
        if (first == '{') ++strings_.back().braces;
        if (first == '}' && --strings_.back().braces == 0) read_string_from(at_);
    }

    /// Passes over what opens a string, if one starts here.
    std::optional<OpenString> open_string() {
        const std::uint32_t begin = at_;
        const bool is_raw = follows(rules_.raw_string_prefix);
        if (is_raw) advance(rules_.raw_string_prefix.size());
        for (const std::string_view quote : rules_.quotes) {
            if (!follows(quote)) continue;
            advance(quote.size());
            return OpenString{quote, !is_raw,
                              !is_raw && std::ranges::count(rules_.interpolating_quotes, quote) > 0};
        }
        at_ = begin;
        const bool has_dollars = follows("$/");
        if (!rules_.has_slashy_strings || !(has_dollars || (follows("/") && !follows_operand())))
            return std::nullopt;
        advance(has_dollars ? 2 : 1);
        return OpenString{has_dollars ? "/$" : "/", !has_dollars, true};
    }

    /// After an operand, a slash divides.
    [[nodiscard]] bool follows_operand() const {
        if (draft_.lexemes.empty()) return false;
        const std::string_view last = draft_.spelling(draft_.lexemes.back());
        if (draft_.lexemes.back().kind == LexemeKind::Symbol)
            return is_one_of(last, {")", "]", "}", "++", "--"});
        return !is_one_of(last, {"assert", "case", "return"});
    }

    /// Reads the innermost string up to its end, or up to the next code in braces.
    void read_string_from(std::uint32_t begin) {
        OpenString& string = strings_.back();
        while (at_ < text_.size() && !follows(string.closer) &&
               (peek(0) != '\n' || string.closer.size() > 1)) {
            if (string.has_code && follows("${")) {
                add_text(begin);
                add_sign(2);
                string.braces = 1;
                return;
            }
            if (string.has_code && peek(0) == '$' && is_name_byte(peek(1)) && !is_digit(peek(1))) {
                add_text(begin);
                add_sign(1);
                for (begin = at_; is_name_byte(peek(0));) ++at_;
                add({begin, at_, 0, LexemeKind::Word});
                begin = at_;
            } else {
                advance(string.has_escapes && peek(0) == '\\' ? 2 : 1);
            }
        }
        if (follows(string.closer)) advance(string.closer.size());
        add_text(begin);
        strings_.pop_back();
    }

    static bool is_name_byte(char byte) { return is_word_byte(byte) && byte != '$'; }

    /// Adds the piece of a string that ends here, without the spacing round it.
    void add_text(std::uint32_t begin) {
        std::uint32_t end = at_;
        while (begin < end && is_space(text_[begin])) ++begin;
        while (begin < end && is_space(text_[end - 1])) --end;
        if (begin < end) add({begin, end, 0, LexemeKind::Literal});
    }

    /// Adds the `$` or `${` before code in a string.
    void add_sign(std::uint32_t length) {
        const auto [size, symbol] = rules_.operator_at(text_.substr(at_, length));
        add(symbol_at(at_, at_ + size, symbol));
        at_ += length;
    }

    void add(Lexeme lexeme) {
        lexeme.is_outside_outline = !strings_.empty();
        draft_.lexemes.push_back(lexeme);
    }

    std::string_view text_;
    const Rules& rules_;
    Draft& draft_;
    MarkerFinder markers_;
    std::uint32_t at_ = 0;
    std::vector<OpenString> strings_;  ///< each stands in code within the one before
};

}  // namespace

Draft lex_braces(std::string_view text, const Rules& rules) {
    Draft draft{.text = text};
    BraceLexer(rules, draft).run();
    return draft;
}

}  // namespace clonewheel::parsers
