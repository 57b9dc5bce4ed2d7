#include "parsers/tokenizer/sql/sql_lexer.hpp"

#include <algorithm>
#include <string>
#include <utility>

#include "base/text.hpp"
#include "parsers/tokenizer/lexemes/characters.hpp"
#include "parsers/tokenizer/lexemes/markers.hpp"

namespace clonewheel::parsers {
namespace {

constexpr auto kNowhere = std::string_view::npos;
/// No database allows a longer name, so a quote that is not closed by then starts none.
constexpr std::size_t kLongestName = 256;

class SqlLexer {
public:
    SqlLexer(std::string_view text, const Rules& rules) : text_(text), rules_(rules), markers_(text) {
        draft_.text = text;
    }

    Draft run() {
        while (at_ < draft_.text.size()) {
            if (at_ >= text_.size()) {
                leave_body();
            } else if (is_space(text_[at_])) {
                starts_line_ |= text_[at_++] == '\n';
            } else if (!skip_comment()) {
                if (!std::exchange(starts_line_, false) || !read_client_command()) read_token();
            }
        }
        return std::move(draft_);
    }

private:
    [[nodiscard]] char peek(std::size_t at) const { return at < text_.size() ? text_[at] : '\0'; }
    [[nodiscard]] std::string_view rest() const { return text_.substr(at_); }
    [[nodiscard]] std::uint32_t past(std::string_view closer, std::size_t from) const {
        const std::size_t found = text_.find(closer, from);
        return static_cast<std::uint32_t>(found == kNowhere ? text_.size() : found + closer.size());
    }
    /// The lexeme so many places from the end, in lower case.
    [[nodiscard]] std::string earlier(std::uint32_t count) const {
        return count > draft_.size() ? "" : lower_case(draft_.spelling(draft_.size() - count).substr(0, 16));
    }

    void add(LexemeKind kind, std::uint32_t end) {
        draft_.lexemes.push_back({std::exchange(at_, end), end, 0, kind});
    }
    void add_guide(SymbolId id, std::size_t end) {
        draft_.push_mark(id);
        draft_.lexemes.back().significance = Significance::Optional;
        at_ = static_cast<std::uint32_t>(end);
    }

    bool skip_comment() {
        // MySQL's comments may start with `#`, but so do the temporary tables of T-SQL.
        const bool is_line =
            rest().starts_with("--") || (starts_line_ && text_[at_] == '#' && end_of_name() == past_sigils());
        if (!is_line && !rest().starts_with("/*")) return false;
        const std::uint32_t end = is_line ? past("\n", at_) : end_of_block_comment();
        markers_.read_comment(std::exchange(at_, end), end, draft_);
        starts_line_ |= is_line;
        return true;
    }

    /// Comments nest in some dialects. If that leaves one open, this is none of them.
    std::uint32_t end_of_block_comment() {
        std::size_t depth = 0;
        for (std::uint32_t at = at_; comments_nest_ && at < text_.size(); ++at) {
            if (text_[at] == '/' && peek(at + 1) == '*') {
                ++depth;
                ++at;
            } else if (text_[at] == '*' && peek(at + 1) == '/') {
                if (--depth == 0) return at + 2;
                ++at;
            }
        }
        comments_nest_ = false;
        return past("*/", at_ + 2);
    }

    /// A line for the program that runs the script: `GO`, `/`, `DELIMITER //`, or psql's `\command`.
    bool read_client_command() {
        const std::uint32_t word_end = std::max(end_of_word(text_, at_ + 1), at_ + 1);
        const std::string word = lower_case(text_.substr(at_, word_end - at_));
        const std::size_t next = std::min(text_.find_first_not_of(" \t", word_end), text_.size());
        const bool is_alone = next == text_.size() || text_[next] == '\n' || text_.substr(next, 2) == "--";
        const bool is_unindented = at_ == 0 || text_[at_ - 1] == '\n';
        if (is_alone && (word == "go" || (word == "/" && is_unindented))) {
            add_guide(SymbolId::LineEnd, next);
        } else if (std::ranges::count(rules_.import_words, word) > 0) {
            at_ = std::max(past("\n", at_) - 1, word_end);
        } else if (word == "delimiter" && !is_alone && is_unindented && peek(next) != '\'' &&
                   !is_letter(peek(next))) {
            const std::size_t end = std::min(text_.find_first_of(" \t\n", next), text_.size());
            delimiter_ = text_.substr(next, end - next);
            if (delimiter_ == ";" || delimiter_.size() > kLongestName) delimiter_ = {};
            add_guide(SymbolId::LineEnd, end);
        } else if (word[0] == '\\') {
            add_guide(SymbolId::LineEnd, at_);
            add(LexemeKind::Literal, end_without_spacing(past("\n", at_)));
            add_guide(SymbolId::LineEnd, at_);
        } else {
            return false;
        }
        return true;
    }

    void read_token() {
        const char byte = text_[at_];
        if (!delimiter_.empty() && rest().starts_with(delimiter_))
            return add_guide(SymbolId::LineEnd, at_ + delimiter_.size());
        if (byte == '\'') return add(LexemeKind::Literal, end_of_string(at_, uses_backslashes_));
        if (is_digit(byte) || (byte == '.' && is_digit(peek(at_ + 1)) && !follows_operand()))
            return read_number();
        if (byte == '$' && read_dollar_quotes()) return;
        if ((byte == '"' || byte == '`' || byte == '[') && read_quoted_name()) return;
        if (const std::uint32_t end = end_of_name(); end > past_sigils()) return read_word(end);
        const auto [size, symbol] = rules_.operator_at(rest());
        draft_.lexemes.push_back(symbol_at(at_, at_ + size, symbol));
        at_ += size;
        if (byte == ';' && earlier(2) == "stdin") read_copied_rows();
    }

    [[nodiscard]] bool follows_operand() const {
        return at_ > 0 &&
               (is_word_byte(text_[at_ - 1]) || std::string_view(")]\".").find(text_[at_ - 1]) != kNowhere);
    }
    /// As in `@total`, `@@rowcount` and `#rows`.
    [[nodiscard]] std::uint32_t past_sigils() const {
        std::uint32_t at = at_;
        while (at < at_ + 2 && (peek(at) == '@' || peek(at) == '#')) ++at;
        return at;
    }
    /// A name may hold `$`, but the `$$` of `END$$` is no part of it.
    [[nodiscard]] std::uint32_t end_of_name() const {
        std::uint32_t end = past_sigils();
        while (is_word_byte(peek(end)) && (text_[end] != '$' || peek(end + 1) != '$')) ++end;
        return end;
    }
    [[nodiscard]] std::uint32_t end_without_spacing(std::uint32_t end) const {
        while (is_space(text_[end - 1])) --end;
        return end;
    }

    void read_word(std::uint32_t end) {
        const std::string prefix = peek(end) == '\'' ? lower_case(text_.substr(at_, end - at_)) : "";
        if (prefix == "q" || prefix == "nq") {  // Oracle's q'[it's]'
            const std::size_t bracket = std::string_view("([{<").find(peek(end + 1));
            const std::string closer{bracket == kNowhere ? peek(end + 1) : ")]}>"[bracket], '\''};
            return add(LexemeKind::Literal, past(closer, end + 2));
        }
        if (is_one_of(prefix, {"n", "e", "x", "b"}))
            return add(LexemeKind::Literal, end_of_string(end, prefix == "e" || uses_backslashes_));
        add(LexemeKind::Word, end);
    }

    void read_number() {
        std::uint32_t end = at_;
        while (is_digit(peek(end)) || is_letter(peek(end)) || peek(end) == '_' ||
               (peek(end) == '.' && peek(end + 1) != '.') ||
               ((peek(end) == '-' || peek(end) == '+') && (text_[end - 1] | 0x20) == 'e' &&
                is_digit(peek(end + 1))))
            ++end;
        add(LexemeKind::Literal, end);
    }

    /// In most dialects `'C:\'` is whole, so there a backslash escapes only a quote within a word.
    [[nodiscard]] std::uint32_t end_of_string(std::uint32_t quote, bool has_escapes) const {
        for (std::uint32_t at = quote + 1; at < text_.size(); ++at) {
            if (text_[at] == '\\' && (has_escapes || (peek(at + 1) == '\'' && is_letter(peek(at + 2))))) {
                ++at;
            } else if (text_[at] == '\'') {
                if (peek(at + 1) != '\'') return at + 1;
                ++at;  // two in a row stand for one
            }
        }
        return end_without_spacing(static_cast<std::uint32_t>(text_.size()));
    }

    /// Quotes that a name does not need are spacing, so `[total]`, `"total"` and `total` are one name.
    bool read_quoted_name() {
        const char opener = text_[at_];
        if (opener == '[' && follows_operand() && text_[at_ - 1] != '.') return false;  // a subscript
        const std::string_view after = text_.substr(at_ + 1, kLongestName);
        const std::size_t size = after.find_first_of(opener == '['   ? "]['\n"
                                                     : opener == '"' ? "\"\n"
                                                                     : "`\n");
        if (size == kNowhere || after[size] != (opener == '[' ? ']' : opener)) return false;
        const std::string_view name = after.substr(0, size);
        if (opener == '[' && (name.empty() || is_digit(name[0]))) return false;  // an array
        uses_backslashes_ |= opener == '`';
        const auto end = static_cast<std::uint32_t>(at_ + size + 2);
        const bool is_plain = !name.empty() && !is_digit(name[0]) && end_of_word(name, 0) == size &&
                              rules_.words.find(lower_case(name)) == nullptr;
        draft_.lexemes.push_back({at_ + (is_plain ? 1 : 0), end - (is_plain ? 1 : 0), 0, LexemeKind::Word});
        at_ = end;
        return true;
    }

    /// PostgreSQL's `$tag$ … $tag$` holds code after `AS` or `DO`, and is a string elsewhere.
    bool read_dollar_quotes() {
        // Oracle's `$$plsql_unit` and `$if $$debug` are no quotes.
        if (lower_case(rest().substr(0, 8)) == "$$plsql_" || is_one_of(earlier(1), {"$if", "$elsif"}) ||
            earlier(2) == "$if")
            return false;
        std::uint32_t end = at_ + 1;
        while (is_word_byte(peek(end)) && text_[end] != '$') ++end;
        if (peek(end) != '$' || is_digit(text_[at_ + 1]) || !has_closing_tags_) return false;
        const std::string_view tag = text_.substr(at_, ++end - at_);
        const std::size_t closer = text_.find(tag, end);
        has_closing_tags_ = closer != kNowhere;
        if (!has_closing_tags_) return false;
        if (body_tag_.empty() && (is_one_of(earlier(1), {"as", "do"}) || earlier(3) == "do")) {
            add_guide(SymbolId::BlockStart, end);
            body_tag_ = tag;
            text_ = text_.substr(0, closer);
        } else {
            add(LexemeKind::Literal, static_cast<std::uint32_t>(closer + tag.size()));
        }
        return true;
    }

    void leave_body() {
        add_guide(SymbolId::BlockEnd, text_.size() + std::exchange(body_tag_, {}).size());
        text_ = draft_.text;
        has_closing_tags_ = true;
    }

    /// The lines after `COPY … FROM stdin;`, up to `\.`, are one value.
    void read_copied_rows() {
        const std::uint32_t end = past("\n\\.", at_);
        at_ = static_cast<std::uint32_t>(std::min<std::size_t>(text_.find_first_not_of(" \t\n", at_), end));
        if (at_ < end) add(LexemeKind::Literal, end);
        add_guide(SymbolId::LineEnd, end);
    }

    std::string_view text_;  ///< within a body, only up to its end
    const Rules& rules_;
    MarkerFinder markers_;
    Draft draft_;
    std::uint32_t at_ = 0;
    std::string_view delimiter_;  ///< what MySQL's `DELIMITER` has put in place of the semicolon
    std::string_view body_tag_;
    bool starts_line_ = true;
    bool uses_backslashes_ = false;  ///< in strings, as MySQL does, which shows by its backticks
    bool comments_nest_ = true;
    bool has_closing_tags_ = true;  ///< once a search for one has failed, there is no other
};

}  // namespace

Draft lex_sql(std::string_view text, const Rules& rules) {
    return SqlLexer(text, rules).run();
}

}  // namespace clonewheel::parsers
