#include "parsers/tokenizer/powershell/reader.hpp"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "base/text.hpp"
#include "parsers/tokenizer/lexemes/characters.hpp"
#include "parsers/tokenizer/lexemes/markers.hpp"
#include "parsers/tokenizer/powershell/extents.hpp"

namespace clonewheel::parsers {
namespace {

using namespace powershell;

/// Only so much of a word is looked at to tell a keyword or an import.
constexpr std::size_t kLongestKeyword = 32;

class PowerShellReader {
public:
    PowerShellReader(std::string_view text, const Rules& rules) : text_(text), rules_(rules), markers_(text) {
        draft_.text = text;
    }

    Draft run() {
        while (at_ < text_.size()) {
            if (top().quote != Quote::None) {
                read_string(at_);
            } else if (is_space(text_[at_])) {
                follows_line_end_ |= text_[at_++] == '\n';
            } else if (text_[at_] == '`' && is_space(peek(1))) {
                at_ += 2;
            } else if (const std::uint32_t end = end_of_comment(text_, at_); end > at_) {
                markers_.read_comment(std::exchange(at_, end), end, draft_);
            } else {
                if (std::exchange(follows_line_end_, false) && !goes_on()) end_statement();
                read_token();
            }
        }
        for (; !scopes_.empty(); scopes_.pop_back()) end_statement();
        return std::move(draft_);
    }

private:
    static constexpr std::uint32_t kNone = ~std::uint32_t{0};

    enum class Mode : std::uint8_t {
        Start,       ///< of a pipeline, where a word is a command
        Expression,  ///< a word is a name, and `-word` an operator
        Arguments,   ///< a word is a value, and `-word` a parameter
    };
    enum class Quote : std::uint8_t { None, Plain, HereString };

    /// The script, or a pair of brackets.
    struct Scope {
        char closer = 0;
        bool has_units = true;
        bool is_in_string = false;
        bool is_loop_head = false;
        bool is_class = false;  ///< its statements are members
        Mode mode = Mode::Start;
        Quote quote = Quote::None;    ///< of the string that is being read
        std::uint32_t first = kNone;  ///< the first lexeme of its current statement
        bool is_function = false;
    };

    Scope& top() { return scopes_.back(); }
    [[nodiscard]] char peek(std::size_t ahead) const {
        return at_ + ahead < text_.size() ? text_[at_ + ahead] : '\0';
    }
    [[nodiscard]] std::string word_at(std::uint32_t index) const {
        return index >= draft_.size() || draft_.lexemes[index].kind == LexemeKind::Literal
                   ? ""
                   : lower_case(draft_.spelling(index).substr(0, kLongestKeyword));
    }
    [[nodiscard]] std::string last_word() const { return word_at(draft_.size() - 1); }
    [[nodiscard]] bool touches_last() const {
        return !draft_.lexemes.empty() && draft_.lexemes.back().end == at_;
    }

    void add(LexemeKind kind, std::uint32_t end) {
        if (top().first == kNone) top().first = draft_.size();
        if (end > at_) draft_.lexemes.push_back({std::exchange(at_, end), end, 0, kind});
    }
    void add_operand(LexemeKind kind, std::uint32_t end) {
        add(kind, end);
        if (top().mode == Mode::Start) top().mode = Mode::Expression;
    }
    std::string_view add_symbol() {
        const auto [size, symbol] = rules_.operator_at(text_.substr(at_));
        add(LexemeKind::Symbol, at_ + size);
        draft_.lexemes.back().symbol = static_cast<std::uint16_t>(symbol);
        return draft_.spelling(draft_.lexemes.back());
    }

    /// Whether a statement goes on after a line end, with what stands at the start of this line.
    [[nodiscard]] bool goes_on() {
        if (top().first == kNone || top().closer == ']') return true;
        const std::string last = last_word();
        const std::string leader = word_at(top().first);
        const std::string next = lower_case(text_.substr(at_, end_of_name(text_, at_) - at_));
        if (last == "}")
            return is_one_of(next, {"else", "elseif", "catch", "finally", "until"}) ||
                   (next == "while" && leader == "do") || peek(0) == '|';
        if (is_one_of(last, {"|", ",", "&&", "||", "=", "+="}) || peek(0) == '|') return true;
        if (top().mode == Mode::Arguments) return false;
        if (peek(0) == '{' ||
            (peek(0) == '(' && is_one_of(last, {"param", "if", "while", "foreach", "switch"})))
            return true;
        if (last == "]") return leader == "[" && (next == "param" || top().is_class);  // an attribute
        const bool is_operator = draft_.lexemes.back().kind == LexemeKind::Symbol || last.starts_with('-');
        return is_operator && !is_one_of(last, {")", "++", "--"});
    }

    /// Neither the key in `@{ using = 1 }` nor `. { … }` is one.
    [[nodiscard]] bool is_import(std::uint32_t first) const {
        return std::ranges::count(rules_.import_words, word_at(first)) > 0 &&
               draft_.lexemes[first].kind != LexemeKind::Label &&
               (draft_.units.empty() || draft_.units.back().lexemes.end <= first);
    }

    void end_statement() {
        Scope& scope = top();
        const std::uint32_t first = std::exchange(scope.first, kNone);
        scope.mode = scope.is_class ? Mode::Expression : Mode::Start;
        const bool is_function = std::exchange(scope.is_function, false);
        if (first >= draft_.size() || !scope.has_units) return;
        if (!scope.is_class && is_import(first)) return draft_.lexemes.resize(first);
        draft_.units.push_back({{first, draft_.size()}, Reliability::Parsed, is_function});
    }

    void read_token() {
        const char byte = text_[at_];
        if (const std::uint32_t end = end_of_variable(text_, at_); end > at_)
            return add_operand(LexemeKind::Word, end);
        if (const std::uint32_t end = end_of_verbatim_string(text_, at_); end > at_)
            return add_operand(LexemeKind::Literal, end);
        if (byte == '"' || (byte == '@' && peek(1) == '"')) {
            top().quote = byte == '"' ? Quote::Plain : Quote::HereString;
            return read_string(at_ + (byte == '"' ? 1 : 2));
        }
        if (byte == '(' || byte == '{' || (byte == '$' && peek(1) == '(')) return open();
        if (byte == ')' || byte == '}' || (byte == ']' && top().closer == ']')) return close();
        if (byte == ';') return read_semicolon();
        if (top().mode == Mode::Arguments && read_argument()) return;
        if (byte == '[') return open();
        if (const std::uint32_t end = end_of_number(text_, at_); end > at_)
            return add_operand(LexemeKind::Literal, end);
        if (end_of_name(text_, at_) > at_) return read_word();
        if (byte == '-' && is_letter(peek(1)) &&
            rules_.words.find(lower_case(text_.substr(at_, end_of_name(text_, at_ + 1) - at_))) != nullptr)
            return add_operand(LexemeKind::Word, end_of_name(text_, at_ + 1));
        read_operator();
    }

    void read_semicolon() {
        end_statement();
        add_symbol();
        top().first = kNone;
        if (top().is_loop_head) draft_.lexemes.back().significance = Significance::Required;
    }

    void read_operator() {
        Scope& scope = top();
        const bool starts_command =
            scope.mode == Mode::Start && std::string_view(".&%?").find(text_[at_]) != std::string_view::npos;
        // As in `.\build.ps1`.
        if (starts_command && text_[at_] == '.' && end_of_bare_word(text_, at_) > at_ + 1) {
            add(LexemeKind::Literal, end_of_bare_word(text_, at_));
            scope.mode = Mode::Arguments;
            return;
        }
        const std::string_view symbol = add_symbol();
        if (starts_command) {
            scope.mode = Mode::Arguments;
        } else if (is_one_of(symbol, {"|", "&&", "||"}) ||
                   (symbol.ends_with('=') && scope.mode != Mode::Arguments && scope.closer != ']')) {
            scope.mode = Mode::Start;
        } else if (scope.mode == Mode::Start) {
            scope.mode = Mode::Expression;
        }
    }

    /// False for what is read as in an expression, such as the `.Name` of `$item.Name`.
    bool read_argument() {
        const char byte = text_[at_];
        if (touches_last() && draft_.lexemes.back().kind != LexemeKind::Literal) {
            if (byte == '[' || byte == ':' || (byte == '.' && is_word_byte(peek(1)))) return false;
            if (is_one_of(last_word(), {".", "::", "@"})) return false;
        }
        const std::uint32_t end = byte == '@' || byte == '>' ? at_ : end_of_bare_word(text_, at_);
        if (end == at_) return false;
        if (byte == '-' && is_letter(peek(1))) {
            const std::size_t colon = text_.substr(0, end).find(':', at_);  // as in `-Force:$false`
            add(LexemeKind::Label, colon < end ? static_cast<std::uint32_t>(colon) : end);
        } else {
            add(LexemeKind::Literal, end);
        }
        return true;
    }

    void read_word() {
        Scope& scope = top();
        const std::string last = last_word();
        const std::uint32_t end = end_of_name(text_, at_);
        const std::size_t next = std::min(text_.find_first_not_of(" \t", end), text_.size() - 1);
        if (is_one_of(last, {".", "::", "?."}) && touches_last()) return add(LexemeKind::Word, end);
        if (text_[next] == '=' && (scope.first == kNone || last == ","))
            return add_operand(LexemeKind::Label, end);

        const bool is_declared = (is_one_of(last, {"function", "filter"}) &&
                                  scope.first + 1 == draft_.size() && scope.mode != Mode::Arguments) ||
                                 (scope.is_class && text_[next] == '(');
        if (is_declared) {
            add_operand(LexemeKind::Word, end_of_bare_word(text_, at_));
            draft_.lexemes.back().keeps_case = true;
            scope.is_function = true;
            return;
        }
        const std::string word = lower_case(text_.substr(at_, end - at_));
        const bool is_keyword = rules_.words.find(word) != nullptr && peek(end - at_) != '-';
        if (scope.mode == Mode::Start && !is_keyword) {
            add(LexemeKind::Word, end_of_bare_word(text_, at_));
            scope.mode = Mode::Arguments;
            return;
        }
        add_operand(LexemeKind::Word, end);
        if (is_one_of(word, {"in", "return", "throw", "exit"}) && scope.mode != Mode::Arguments)
            scope.mode = Mode::Start;
    }

    void read_string(std::uint32_t from) {
        const auto [end, is_last] = piece_of_string(text_, from, top().quote == Quote::HereString);
        add_operand(LexemeKind::Literal, end);
        if (is_last) {
            top().quote = Quote::None;
        } else if (peek(1) == '(') {
            open();
        } else {
            add(LexemeKind::Word, end_of_variable(text_, at_));
        }
    }

    void open() {
        const std::string last = last_word();
        const char opener = add_symbol().back();
        Scope& outer = top();
        if (outer.mode == Mode::Start) outer.mode = Mode::Expression;
        Scope scope{.closer = ")]}"[std::string_view("([{").find(opener)],
                    .is_in_string = outer.is_in_string || outer.quote != Quote::None,
                    .is_loop_head = last == "for",
                    .is_class = opener == '{' && is_one_of(word_at(outer.first), {"class", "enum"})};
        scope.has_units = !scope.is_in_string && opener == '{';
        if (opener == '[' || scope.is_class) scope.mode = Mode::Expression;
        scopes_.push_back(scope);
    }

    void close() {
        // A bracket that was left open ends with the block around it.
        while (text_[at_] == '}' && scopes_.size() > 1 && top().closer != '}' && !top().is_in_string)
            scopes_.pop_back();
        const bool closes = top().closer == text_[at_];
        if (closes) {
            end_statement();
            scopes_.pop_back();
        }
        add_symbol();
        follows_line_end_ = closes && may_end_statement();
    }

    /// After `param(…)` or the block of an `if`, the next statement needs no line of its own.
    [[nodiscard]] bool may_end_statement() {
        if (top().quote != Quote::None || top().mode == Mode::Arguments) return false;
        const std::string leader = word_at(top().first);
        if (last_word() != "}") return leader == "param";
        return top().is_function || is_one_of(leader, {"if", "foreach", "for", "while", "try", "switch",
                                                       "begin", "process", "end"});
    }

    std::string_view text_;
    const Rules& rules_;
    MarkerFinder markers_;
    Draft draft_;
    std::vector<Scope> scopes_{Scope{}};
    std::uint32_t at_ = 0;
    bool follows_line_end_ = false;
};

}  // namespace

Draft read_powershell(std::string_view text, const Rules& rules) {
    return PowerShellReader(text, rules).run();
}

}  // namespace clonewheel::parsers
