#include "parsers/tokenizer/c/c_lexer.hpp"

#include <algorithm>
#include <limits>
#include <string>

#include "parsers/tokenizer/lexemes/characters.hpp"
#include "parsers/tokenizer/lexemes/markers.hpp"
#include "parsers/tokenizer/units/units.hpp"

namespace clonewheel::parsers {
namespace {

constexpr std::size_t kMaxRawDelimiter = 16;  ///< as in the standard

bool is_string_prefix(std::string_view word) {
    return word.empty() || word == "L" || word == "u" || word == "U" || word == "u8";
}

class CLexer {
public:
    CLexer(const Rules& rules, Draft& draft)
        : text_(draft.text),
          size_(static_cast<std::uint32_t>(text_.size())),
          rules_(rules),
          draft_(draft),
          markers_(text_) {}

    void run() {
        while (at_ < size_) {
            const char byte = text_[at_];
            if (byte == '\n') {
                if (in_directive_) end_directive();
                starts_line_ = true;
                ++at_;
            } else if (is_space(byte)) {
                ++at_;
            } else if (byte == '\\' && ends_line(at_ + 1)) {
                at_ = std::min(find("\n", at_) + 1, size_);
            } else if (byte == '/' && (peek(1) == '/' || peek(1) == '*')) {
                skip_comment();
            } else {
                if (byte == '#' && starts_line_) start_directive();
                starts_line_ = false;
                read_token();
            }
        }
        if (in_directive_) end_directive();
    }

private:
    [[nodiscard]] char peek(std::uint32_t ahead) const {
        return at_ + ahead < size_ ? text_[at_ + ahead] : '\0';
    }

    [[nodiscard]] std::uint32_t find(std::string_view wanted, std::uint32_t from) const {
        return static_cast<std::uint32_t>(std::min<std::size_t>(text_.find(wanted, from), size_));
    }

    [[nodiscard]] bool ends_line(std::uint32_t at) const {
        while (at < size_ && (text_[at] == ' ' || text_[at] == '\t')) ++at;
        return at == size_ || text_[at] == '\n';
    }

    void skip_comment() {
        const std::uint32_t begin = at_;
        if (peek(1) == '*') {
            // Slashes are rarer in comments than stars.
            for (at_ = find("/", at_ + 3); at_ < size_ && text_[at_ - 1] != '*';) at_ = find("/", at_ + 1);
            at_ = std::min(at_ + 1, size_);
        } else {
            for (at_ = find("\n", at_); at_ < size_ && text_[at_ - 1] == '\\';) at_ = find("\n", at_ + 1);
        }
        markers_.read_comment(begin, at_, draft_);
    }

    void read_token() {
        const std::uint32_t begin = at_;
        Lexeme lexeme{begin, 0, 0, LexemeKind::Literal, in_directive_};
        if (is_digit(text_[at_]) || (text_[at_] == '.' && is_digit(peek(1)))) {
            skip_number();
        } else {
            at_ = end_of_word(text_, at_);
            if ((peek(0) == '"' || peek(0) == '\'') && skip_quoted(text_.substr(begin, at_ - begin))) {
                if (peek(0) == '_') at_ = end_of_word(text_, at_);  // the suffix of a user's literal
                if (continues_string(begin)) lexeme.significance = Significance::Joined;
            } else if (at_ > begin) {
                lexeme.kind = LexemeKind::Word;
                if (peek(0) == '\\') splice_word(lexeme);
            } else {
                lexeme.kind = LexemeKind::Symbol;
                lexeme.symbol = static_cast<std::uint16_t>(read_operator());
            }
        }
        lexeme.end = at_;
        draft_.lexemes.push_back(lexeme);
    }

    /// Goes on with a word after each backslash that ends a line in the middle of it.
    void splice_word(Lexeme& word) {
        const auto is_spliced = [&] { return peek(0) == '\\' && peek(1) == '\n' && is_word_byte(peek(2)); };
        if (!is_spliced() || draft_.spliced.size() > std::numeric_limits<std::uint16_t>::max()) return;
        word.is_spliced = true;
        word.symbol = static_cast<std::uint16_t>(draft_.spliced.size());
        std::string& spelling = draft_.spliced.emplace_back(text_.substr(word.begin, at_ - word.begin));
        while (is_spliced()) {
            const std::uint32_t piece = at_ + 2;
            at_ = end_of_word(text_, piece);
            spelling += text_.substr(piece, at_ - piece);
        }
    }

    /// Whether the string that has just been read follows another, with only spacing between them.
    [[nodiscard]] bool continues_string(std::uint32_t begin) const {
        if (draft_.lexemes.empty() || text_[at_ - 1] != '"') return false;
        const Lexeme& before = draft_.lexemes.back();
        return before.kind == LexemeKind::Literal && text_[before.end - 1] == '"' &&
               text_.find_first_not_of(" \t\n\\", before.end) == begin;
    }

    void skip_number() {
        for (++at_;; ++at_) {
            const char byte = peek(0);
            const int before = text_[at_ - 1] | 0x20;
            const bool is_exponent_sign = (byte == '+' || byte == '-') && (before == 'e' || before == 'p');
            const bool is_separator = byte == '\'' && is_word_byte(peek(1));
            if (!is_word_byte(byte) && byte != '.' && !is_exponent_sign && !is_separator) return;
        }
    }

    /// Passes over the string or character at hand. False if it is none, as with the apostrophe in prose.
    bool skip_quoted(std::string_view prefix) {
        const char quote = peek(0);
        if (quote == '"' && prefix.ends_with('R') && is_string_prefix(prefix.substr(0, prefix.size() - 1))) {
            return skip_raw_string();
        }
        std::uint32_t& unclosed_until = quote == '"' ? unclosed_string_until_ : unclosed_character_until_;
        if (!is_string_prefix(prefix) || at_ < unclosed_until) return false;
        std::uint32_t end = at_ + 1;
        while (end < size_ && text_[end] != quote && text_[end] != '\n') end += text_[end] == '\\' ? 2 : 1;
        if (end >= size_ || text_[end] != quote) {
            unclosed_until = end;
            return false;
        }
        at_ = end + 1;
        return true;
    }

    bool skip_raw_string() {
        const std::string_view head = text_.substr(at_ + 1, kMaxRawDelimiter + 1);
        const std::size_t length = head.find_first_of("() \\\n");
        if (length == std::string_view::npos || head[length] != '(') return false;
        const std::string closing = ')' + std::string(head.substr(0, length)) + '"';
        at_ = std::min(find(closing, at_) + static_cast<std::uint32_t>(closing.size()), size_);
        return true;
    }

    /// `>>` is two tokens, so that it does not matter how nested templates are closed.
    SymbolId read_operator() {
        const char first = peek(0);
        const char second = peek(1);
        std::uint32_t size = 1;
        if (second == '=') {
            if (std::string_view("+-*/%&|^<>=!").find(first) != std::string_view::npos) size = 2;
            if (first == '<' && peek(2) == '>') size = 3;
        } else if (second == first) {
            if (std::string_view("+-&|<:#").find(first) != std::string_view::npos) size = 2;
            if (((first == '<' || first == '>') && peek(2) == '=') || (first == '.' && peek(2) == '.'))
                size = 3;
        } else if (first == '-' && second == '>') {
            size = 2;
        }
        const std::string_view spelling = text_.substr(at_, size);
        at_ += size;
        return size == 1 ? rules_.characters[static_cast<unsigned char>(first)]
                         : *rules_.symbols.find(spelling);
    }

    void start_directive() {
        in_directive_ = true;
        directive_ = draft_.size();
    }

    void end_directive() {
        in_directive_ = false;
        std::vector<Lexeme>& lexemes = draft_.lexemes;
        const std::uint32_t rest = directive_ + 2;
        const std::string_view name = rest <= draft_.size() ? draft_.spelling(directive_ + 1) : "";
        if (name.empty() || name == "include" || name == "include_next" || name == "import") {
            return lexemes.resize(directive_);
        }
        if (const SymbolId* keyword = rules_.symbols.find(name)) {
            lexemes[directive_ + 1].kind = LexemeKind::Symbol;
            lexemes[directive_ + 1].symbol = static_cast<std::uint16_t>(*keyword);
        }
        if ((name == "error" || name == "warning") && rest < draft_.size()) {
            lexemes[rest] = {lexemes[rest].begin, lexemes.back().end, 0, LexemeKind::Literal, true};
            lexemes.resize(rest + 1);
        }
        if (name == "define") add_definition();
        draft_.push_mark(SymbolId::LineEnd);
        lexemes.back().is_outside_outline = true;
    }

    void add_definition() {
        const std::uint32_t end = draft_.size();
        draft_.units.push_back({{directive_, end + 1}});
        std::uint32_t body = directive_ + 3;
        if (body < end && draft_.spelling(body) == "(" &&
            draft_.lexemes[body].begin == draft_.lexemes[body - 1].end) {
            while (body < end && draft_.spelling(body++) != ")") {
            }
        }
        add_macro_units(draft_, {body, end}, rules_);
    }

    std::string_view text_;
    std::uint32_t size_;
    const Rules& rules_;
    Draft& draft_;
    MarkerFinder markers_;
    std::uint32_t at_ = 0;
    std::uint32_t directive_ = 0;  ///< the first lexeme of the last one
    std::uint32_t unclosed_string_until_ = 0;
    std::uint32_t unclosed_character_until_ = 0;
    bool starts_line_ = true;
    bool in_directive_ = false;
};

}  // namespace

Draft lex_c(std::string_view text, const Rules& rules) {
    constexpr std::size_t kUsualBytesPerLexeme = 5;
    Draft draft{.text = text};
    draft.lexemes.reserve(std::min<std::size_t>(text.size() / kUsualBytesPerLexeme, 1U << 18));
    CLexer(rules, draft).run();
    return draft;
}

bool has_signs_of_cpp(const Draft& draft) {
    for (std::uint32_t at = 0; at + 2 < draft.size(); ++at) {
        if (draft.lexemes[at].kind != LexemeKind::Word) continue;
        const std::string_view word = draft.spelling(at);
        const std::string_view second = draft.spelling(at + 1);
        if (draft.lexemes[at + 1].kind == LexemeKind::Word) {
            const std::string_view third = draft.spelling(at + 2);
            if ((word == "class" || word == "namespace") && (third == "{" || second == "final")) return true;
            if (word == "class" && third == ":" && at + 3 < draft.size() &&
                draft.lexemes[at + 3].kind == LexemeKind::Word)
                return true;
            if (word == "using" && (second == "namespace" || third == "=")) return true;
            if ((word == "new" || word == "throw") && third == "(" && !second.starts_with("__")) return true;
        } else if (second == "::") {
            if (draft.lexemes[at + 2].kind == LexemeKind::Word) return true;
        } else if (second == "<") {
            const std::string_view third = draft.spelling(at + 2);
            if (word == "template" && (third == "class" || third == "typename" || third == ">")) return true;
            if (word == "static_cast" || word == "reinterpret_cast") return true;
        } else if (second == "{" && (word == "namespace" || word == "try")) {
            return true;
        }
    }
    return false;
}

}  // namespace clonewheel::parsers
