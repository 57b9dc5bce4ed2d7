#include "parsers/tokenizer/braces/statements.hpp"

#include <algorithm>
#include <utility>

#include "parsers/tokenizer/braces/brace_lexer.hpp"
#include "parsers/tokenizer/lexemes/characters.hpp"

namespace clonewheel::parsers {
namespace {

constexpr std::uint32_t kNone = ~std::uint32_t{0};

/// What is known of the statement that is being read.
struct Statement {
    std::uint32_t first = kNone;
    std::uint32_t head = kNone;        ///< its first lexeme after the annotations
    std::uint32_t parameters = kNone;  ///< its first `(` after those
    bool is_control = false;           ///< it starts with a word such as `if`
    bool is_expression = false;        ///< it has an `=`, or a word such as `return`
    bool declares_type = false;
    bool is_function = false;
    std::vector<std::uint32_t> else_ifs;  ///< where the statements start that end with it
};

/// An open bracket, or the whole file.
struct Scope {
    std::uint32_t opener = kNone;
    bool is_block = false;            ///< it holds statements
    bool is_type = false;             ///< those are the members of a class
    std::uint32_t lambda = kNone;     ///< the start of the lambda whose body it is
    std::uint32_t open_case = kNone;  ///< the last `case` in it
    Statement statement;
};

class StatementFinder {
public:
    StatementFinder(Draft& draft, const Rules& rules) : draft_(draft), rules_(rules) {}

    void run() {
        for (at_ = 0; at_ < draft_.size(); at_ = next_) {
            next_ = at_ + 1;
            while (next_ < draft_.size() && draft_.lexemes[next_].is_outside_outline) ++next_;
            read(word(at_));
        }
        for (; !scopes_.empty(); scopes_.pop_back()) end_block();
    }

private:
    /// Empty outside the text.
    [[nodiscard]] std::string_view word(std::uint32_t at) const {
        return at < draft_.size() ? draft_.spelling(at) : std::string_view{};
    }

    [[nodiscard]] bool is(std::uint32_t at, LexemeKind kind) const {
        return at < draft_.size() && draft_.lexemes[at].kind == kind;
    }

    [[nodiscard]] bool is_name(std::uint32_t at) const {
        return is(at, LexemeKind::Word) && rules_.words.find(word(at)) == nullptr;
    }

    /// Whether it is one of the words, and no member that is spelled so.
    [[nodiscard]] bool is_keyword(std::uint32_t at, std::initializer_list<std::string_view> words) const {
        return is_one_of(word(at), words) && !word(at - 1).ends_with('.');
    }

    void read(std::string_view current) {
        if (current == "}" || current == ")" || current == "]") {
            close_bracket(current);
        } else {
            if (word(next_) == ":" && labels_argument()) draft_.lexemes[at_].kind = LexemeKind::Label;
            if (scopes_.back().is_block) {
                if (!extend_statement(current)) return;
            } else if (current == ";") {
                draft_.lexemes[at_].significance = Significance::Required;  // in the head of a `for`
            }
            if (current == "{") open_brace();
            if (current == "(" || current == "[") scopes_.push_back({.opener = at_});
            if (scopes_.back().opener == at_) return;
        }
        if (scopes_.back().is_block && ends_statement(current)) end_statement(next_);
    }

    /// As `key` in `f(key: 1)`, `[key: 1]` and `f key: 1`.
    [[nodiscard]] bool labels_argument() const {
        if (!is(at_, LexemeKind::Word)) return false;
        if (scopes_.back().is_block)
            return word(at_ - 1) == "," || (is_name(at_ - 1) && scopes_.back().statement.first != kNone);
        return word(scopes_.back().opener) != "{" && is_one_of(word(at_ - 1), {"(", "[", ","});
    }

    /// Takes in a lexeme that stands directly in a block. False if it ends what proves to be no statement.
    bool extend_statement(std::string_view current) {
        Statement& statement = scopes_.back().statement;
        if (statement.first == kNone) start_statement();
        if (statement.head == kNone && !is_in_annotation()) {
            statement.head = at_;
            statement.is_control = is_one_of(current, {"case", "do", "for", "if", "switch", "try", "while"});
        }
        if (statement.head == kNone) return true;
        if (ends_label(current)) {
            statement = {};
            return false;
        }
        if (current == "(") {
            if (!statement.is_expression) statement.parameters = std::min(statement.parameters, at_);
        } else if (current == "=>") {
            statement.is_function |= !statement.is_expression && !statement.is_control;
            statement.is_expression = true;
        } else if (current == "=" || is_keyword(at_, {"assert", "new", "return", "throw"})) {
            statement.is_expression = true;
        } else if (current == "if" && word(at_ - 1) == "else") {
            statement.else_ifs.push_back(at_);
        } else if (is_name(next_) && !statement.is_expression && statement.parameters == kNone) {
            read_declaring_word(statement);
        }
        return true;
    }

    void read_declaring_word(Statement& statement) {
        statement.declares_type |= is_keyword(at_, {"class", "enum", "interface", "trait"});
        // A getter has no parameters to tell it by.
        if (const SymbolId* get = is_keyword(at_, {"get"}) ? rules_.symbols.find("get") : nullptr) {
            draft_.lexemes[at_] = symbol_at(draft_.lexemes[at_].begin, draft_.lexemes[at_].end, *get);
            statement.parameters = at_;
        }
    }

    void start_statement() {
        Scope& scope = scopes_.back();
        scope.statement.first = at_;
        if (word(at_) != "case" && (word(at_) != "default" || word(next_) != ":")) return;
        add_unit(std::exchange(scope.open_case, at_), at_);
    }

    /// For a statement that has had nothing else so far.
    [[nodiscard]] bool is_in_annotation() const {
        if (word(at_) == "@" || word(at_ - 1) == "@" || word(at_ - 1) == ".") return true;
        return at_ > scopes_.back().statement.first &&
               (word(at_) == "." || (word(at_) == "(" && is(at_ - 1, LexemeKind::Word)));
    }

    /// As in `case 1:` and `given:`, and after the parameters of a closure, as in `{ key, value ->`.
    [[nodiscard]] bool ends_label(std::string_view current) const {
        const Scope& scope = scopes_.back();
        const std::uint32_t first = scope.statement.first;
        if (current == ":") return first == scope.open_case || at_ == first + 1;
        return current == "->" && (first == scope.opener + 1 || first == scope.open_case) &&
               !scope.statement.is_expression;
    }

    void open_brace() {
        Scope& outer = scopes_.back();
        Scope scope{.opener = at_, .is_block = !opens_data()};
        if (scope.is_block) {
            Statement& statement = outer.statement;
            scope.is_type = statement.declares_type;
            if (outer.is_block && has_function_head(outer)) {
                statement.is_function = true;
                // Spock names its tests by strings.
                if (is(statement.parameters - 1, LexemeKind::Literal))
                    draft_.lexemes[statement.parameters - 1].kind = LexemeKind::Word;
            } else {
                scope.lambda = start_of_lambda();
            }
        }
        scopes_.push_back(std::move(scope));
    }

    /// Where line ends separate statements, braces in an expression are a closure. Elsewhere they are a map,
    /// a set or a list of parameters, unless the head of a lambda stands before them.
    [[nodiscard]] bool opens_data() const {
        if (!rules_.has_terminator || last_parentheses() != kNone) return false;
        const Scope& outer = scopes_.back();
        if (outer.statement.parameters != kNone && !outer.statement.is_function && word(at_ - 1) != "=")
            return false;
        return !outer.is_block || outer.statement.is_expression;
    }

    /// The `(` of the parentheses that end just before this brace, or before its `async` or `sync*`.
    [[nodiscard]] std::uint32_t last_parentheses() const {
        std::uint32_t end = at_;
        if (word(end - 1) == "*") --end;
        if (is_one_of(word(end - 1), {"async", "sync"})) --end;
        return closed_.end == end && word(closed_.begin) == "(" ? closed_.begin : kNone;
    }

    [[nodiscard]] bool has_function_head(const Scope& outer) const {
        const Statement& statement = outer.statement;
        if (statement.parameters == kNone || statement.is_control || statement.is_function ||
            statement.declares_type)
            return false;
        if (rules_.has_terminator)
            return statement.parameters > statement.head || word(statement.head) == "get";
        // `run(task) {` is a call with a closure, unless a type or a modifier stands before it, or a class
        // round it.
        if (statement.is_expression || statement.parameters == statement.head) return false;
        const std::uint32_t name = statement.parameters - 1;
        if (is(name, LexemeKind::Symbol)) return false;
        if (name == statement.head) return outer.is_type;
        return is(name - 1, LexemeKind::Word) || is_one_of(word(name - 1), {">", "]"});
    }

    /// As in `f = { a -> ... }` and `(a) { ... }`.
    [[nodiscard]] std::uint32_t start_of_lambda() const {
        if (word(at_ - 1) == "=") return at_;
        const std::uint32_t parameters = last_parentheses();
        const bool is_operand =
            is_one_of(word(parameters - 1), {"(", "[", ",", ":", "=", "=>", "?", "??", "return"});
        return parameters != kNone && is_operand ? parameters : kNone;
    }

    /// A brace closes the brackets that were left open within it. Other stray brackets are passed over.
    void close_bracket(std::string_view closer) {
        const auto is_brace = [&] { return scopes_.size() == 1 || word(scopes_.back().opener) == "{"; };
        while (closer == "}" && !is_brace()) scopes_.pop_back();
        if (scopes_.size() == 1 || (closer != "}" && is_brace())) return;
        end_block();
        add_unit(scopes_.back().lambda, next_, true);
        closed_ = {scopes_.back().opener, next_};
        scopes_.pop_back();
    }

    void end_block() {
        if (!rules_.has_terminator) end_statement(at_);
        add_unit(scopes_.back().open_case, at_);
    }

    [[nodiscard]] bool ends_statement(std::string_view current) const {
        const Statement& statement = scopes_.back().statement;
        if (is_one_of(word(next_), {"else", "catch", "finally"})) return false;
        if (current == ";") return true;
        if (statement.head == kNone) return false;
        if (word(statement.head) == "do" && word(next_) == "while" && closed_.begin == statement.head + 1)
            return false;
        if (!rules_.has_terminator)
            return ends_line() && !needs_more(current) && !continues_line(word(next_));
        return current == "}" && starts_statement_after_block();
    }

    /// After the brace of a lambda or a map, the expression goes on.
    [[nodiscard]] bool starts_statement_after_block() const {
        const std::string_view next = word(next_);
        if (next == "on") return word(scopes_.back().statement.head) != "try";
        if (next == "(") return word(next_ + 1) != ")";
        if (is(next_, LexemeKind::Symbol)) return is_one_of(next, {"{", "}", "@", "++", "--"});
        return !is_one_of(next, {"as", "is"});
    }

    [[nodiscard]] bool ends_line() const {
        if (next_ == draft_.size()) return true;
        const std::uint32_t end = draft_.lexemes[next_ - 1].end;
        const std::string_view gap = draft_.text.substr(end, draft_.lexemes[next_].begin - end);
        return gap.find('\n') != gap.npos && gap.find("\\\n") == gap.npos;
    }

    /// Whether no statement can end with this lexeme.
    [[nodiscard]] bool needs_more(std::string_view current) const {
        if (current == ")")
            return scopes_.back().statement.is_control &&
                   is_keyword(closed_.begin - 1, {"for", "if", "while"}) &&
                   word(scopes_.back().statement.head) != "do";
        if (is(at_, LexemeKind::Symbol))
            return !is_one_of(current, {"]", "}", "++", "--", ">"}) && word(at_ - 1) != ".";
        return is_keyword(at_, {"else", "extends", "implements", "throws"});
    }

    static bool continues_line(std::string_view first) {
        return is_one_of(first, {"{", ".", "?.", "*.", "?", ":", "?:", "&&", "||", "|", "=", ",", "->",
                                 "extends", "implements", "throws"});
    }

    void end_statement(std::uint32_t end) {
        const Statement statement = std::exchange(scopes_.back().statement, {});
        if (is_import(statement)) {
            for (std::uint32_t at = statement.first; at < end; ++at)
                draft_.lexemes[at].significance = Significance::Optional;
        }
        add_unit(statement.first, end, statement.is_function);
        for (const std::uint32_t first : statement.else_ifs) add_unit(first, end);
    }

    [[nodiscard]] bool is_import(const Statement& statement) const {
        return scopes_.size() == 1 && std::ranges::count(rules_.import_words, word(statement.head)) > 0 &&
               (!is(statement.head + 1, LexemeKind::Symbol) || word(statement.head + 1) == ";");
    }

    void add_unit(std::uint32_t first, std::uint32_t end, bool is_function = false) {
        if (first < end) draft_.units.push_back({{first, end}, Reliability::Parsed, is_function});
    }

    Draft& draft_;
    const Rules& rules_;
    std::uint32_t at_ = 0;
    std::uint32_t next_ = 0;  ///< the lexeme after it, or after its whole string
    TokenRange closed_;       ///< the brackets that closed last
    std::vector<Scope> scopes_{Scope{.is_block = true}};
};

}  // namespace

Draft read_braces(std::string_view text, const Rules& rules) {
    Draft draft = lex_braces(text, rules);
    StatementFinder(draft, rules).run();
    return draft;
}

}  // namespace clonewheel::parsers
