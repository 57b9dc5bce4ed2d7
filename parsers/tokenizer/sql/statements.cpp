#include "parsers/tokenizer/sql/statements.hpp"

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "base/text.hpp"
#include "parsers/tokenizer/lexemes/characters.hpp"
#include "parsers/tokenizer/sql/sql_lexer.hpp"

namespace clonewheel::parsers {
namespace {

constexpr std::uint32_t kNone = ~std::uint32_t{0};

bool is_query(std::string_view verb) {
    return is_one_of(verb, {"select", "insert", "update", "delete", "merge", "with"});
}

bool is_verb(std::string_view word) {
    return is_one_of(word, {"select", "insert",  "update",     "delete", "merge",    "create", "alter",
                            "drop",   "declare", "set",        "exec",   "execute",  "print",  "raiserror",
                            "throw",  "if",      "while",      "return", "truncate", "grant",  "revoke",
                            "open",   "close",   "deallocate", "commit", "rollback", "begin"});
}

/// Whether a verb goes on with the statement of an earlier one, as `SELECT` does after `INSERT`.
bool continues(std::string_view earlier, std::string_view verb) {
    if (is_one_of(earlier, {"if", "while", "grant", "revoke"})) return true;
    if (earlier == "insert") return is_one_of(verb, {"select", "exec", "execute", "set"});
    if (earlier == "update") return verb == "set";
    if (earlier == "alter") return is_one_of(verb, {"alter", "drop", "set"});
    return (earlier == "with" || earlier == "merge") && (is_query(verb) || verb == "set");
}

/// Whether a verb belongs to the word before it, as in `FOR UPDATE` and `ON DELETE SET NULL`.
bool is_awaited(std::string_view before, std::string_view verb) {
    if (before == "on") return is_one_of(verb, {"delete", "update", "commit"});
    return is_one_of(before, {"as", "for", "or", "of", "do", "then", "after", "before", "with", ",", "=",
                              "else", "return", "query", "in", "character", "all", "delete", "update"});
}

/// Each word is a keyword or a symbol, in lower case. Names and literals are empty.
std::vector<std::string_view> words_of(const Draft& draft, const Rules& rules) {
    std::vector<std::string_view> words(draft.size() + 2);
    for (std::uint32_t at = 0; at < draft.size(); ++at) {
        const LexemeKind kind = draft.lexemes[at].kind;
        if (kind == LexemeKind::Symbol) words[at] = draft.spelling(at);
        if (kind == LexemeKind::Word && (at == 0 || words[at - 1] != "."))
            words[at] = rules.words.key_equal_to(lower_case(draft.spelling(at)));
    }
    return words;
}

class StatementFinder {
public:
    StatementFinder(Draft& draft, std::span<const std::string_view> words) : draft_(draft), words_(words) {}

    void run() {
        for (; at_ < draft_.size(); ++at_) {
            const Lexeme& lexeme = draft_.lexemes[at_];
            if (lexeme.is(SymbolId::LineEnd)) {
                end_batch();
            } else if (lexeme.is(SymbolId::BlockStart)) {
                open(Kind::Body);
            } else if (lexeme.is(SymbolId::BlockEnd)) {
                while (top().kind != Kind::Body && scopes_.size() > 1) close();
                close();
            } else if (words_[at_].empty() || !read_edge(words_[at_])) {
                start_statement();
            }
        }
        end_batch();
    }

private:
    enum class Kind : std::uint8_t {
        Script,
        Body,     ///< between `$$` and `$$`
        Routine,  ///< after the `AS` of a procedure or package
        Block,    ///< up to an `END`
        Case,     ///< an expression
        Brackets,
    };

    struct Statement {
        std::uint32_t first = kNone;
        std::uint32_t clause = kNone;  ///< where its current clause starts
        std::string_view verb;         ///< the last so far, which says what may follow
        bool is_routine = false;
        bool is_package = false;  ///< a routine that holds others, and is no function itself
        bool has_body = false;
    };

    struct Scope {
        Kind kind = Kind::Script;
        std::uint32_t opener = 0;
        Statement statement;
    };

    Scope& top() { return scopes_.back(); }
    Statement& current() { return top().statement; }
    [[nodiscard]] std::string_view before() const { return at_ == 0 ? "" : words_[at_ - 1]; }
    [[nodiscard]] std::string_view next() const { return words_[at_ + 1]; }
    [[nodiscard]] bool in_expression() const { return scopes_.back().kind >= Kind::Case; }

    void add_unit(std::uint32_t first, std::uint32_t end, bool is_function = false) {
        if (first < end) draft_.units.push_back({{first, end}, Reliability::Parsed, is_function});
    }
    void start_statement() {
        if (current().first == kNone) current() = {.first = at_, .verb = words_[at_]};
    }
    void end_statement() {
        const Statement statement = std::exchange(current(), {});
        add_unit(statement.clause, at_);
        if (!in_expression() || is_query(statement.verb))
            add_unit(statement.first, at_,
                     statement.is_routine && statement.has_body && !statement.is_package);
    }
    void open(Kind kind) {
        start_statement();
        if (kind < Kind::Case) {
            current().has_body = true;
            add_unit(std::exchange(current().clause, kNone), at_);
        }
        scopes_.push_back({kind, at_});
    }
    void close() {
        end_statement();
        if (scopes_.size() > 1) scopes_.pop_back();
    }
    void end_batch() {
        while (scopes_.size() > 1) close();
        end_statement();
    }

    /// Whether the word is the edge of a statement or scope, and has been dealt with.
    bool read_edge(std::string_view word) {
        if (word == "(") {
            open(Kind::Brackets);
        } else if (word == ")") {
            close_brackets();
        } else if (word == ";") {
            while (in_expression()) close();
            end_statement();
        } else if (word == "end") {
            read_end();
        } else if (word == "case") {
            // As a statement, it holds statements.
            open(current().first == kNone && !in_expression() ? Kind::Block : Kind::Case);
        } else if (in_expression() || !read_control(word)) {
            if (!in_expression() && is_verb(word)) read_verb(word);
            read_clause(word);
            return false;
        }
        return true;
    }

    void close_brackets() {
        while (top().kind == Kind::Case) close();
        if (top().kind != Kind::Brackets) return;
        const std::uint32_t opener = top().opener;
        close();
        if (current().verb == "values") add_unit(opener, at_ + 1);
    }

    void read_end() {
        if (top().kind == Kind::Brackets || top().kind <= Kind::Body) return start_statement();
        const bool was_block = top().kind != Kind::Case;
        close();
        if (!was_block) return;
        if (is_one_of(next(), {"loop", "case", "try", "catch", "repeat"}) ||
            (is_one_of(next(), {"if", "while"}) && is_on_same_line(at_ + 1)))
            ++at_;
        // A procedure within a package has one block, and then the next one follows.
        if (top().kind == Kind::Routine && scopes_[scopes_.size() - 2].statement.verb != "create" &&
            words_[current().first] == "begin") {
            ++at_;
            close();
            --at_;
        }
        current().verb = "end";
    }

    [[nodiscard]] bool is_on_same_line(std::uint32_t at) const {
        const std::uint32_t gap = draft_.lexemes[at - 1].end;
        return draft_.text.substr(gap, draft_.lexemes[at].begin - gap).find('\n') == std::string_view::npos;
    }

    /// Within a procedure, `BEGIN;` starts a block.
    [[nodiscard]] bool begins_transaction() const {
        return is_one_of(next(), {"tran", "transaction", "distributed", "isolation"}) ||
               (next() == ";" && scopes_.size() == 1 && scopes_[0].statement.verb != "if");
    }

    bool read_control(std::string_view word) {
        const std::string_view verb = current().verb;
        if (word == "begin" && !begins_transaction()) {
            if (!is_one_of(verb, {"if", "while", "else"}) && (!current().is_routine || current().has_body))
                end_statement();
            open(Kind::Block);
            if (next() == "try" || next() == "catch") ++at_;
        } else if ((word == "then" && verb == "if") || (word == "do" && verb == "while") ||
                   (word == "loop" && next() != "join") || (word == "repeat" && current().first == kNone)) {
            open(Kind::Block);
        } else if (word == "else" && verb == "end") {
            current().verb = "else";  // T-SQL's, after a block
        } else if (word == "else" || (word == "exception" && current().first == kNone)) {
            end_statement();
        } else if (word == "then" &&
                   (is_one_of(verb, {"elsif", "elseif", "when"}) ||
                    (top().kind == Kind::Block && words_[top().opener] == "case" && verb != "merge"))) {
            current() = {};  // the head of a branch is no statement
        } else {
            return read_routine(word);
        }
        return true;
    }

    bool read_routine(std::string_view word) {
        if (is_one_of(word, {"function", "procedure", "proc", "trigger", "package"})) {
            const bool is_member = (current().first == kNone && !is_one_of(word, {"trigger", "package"})) ||
                                   is_one_of(before(), {"member", "constructor", "static"});
            const bool is_named_here = before() != "returns" && before() != "execute";
            if (!is_member && !(is_one_of(current().verb, {"create", "alter"}) && is_named_here))
                return false;
            if (is_member && current().verb == "create")
                current() = {.first = at_ - 1};  // the first of a type
            start_statement();
            current().is_routine = true;
            current().is_package = word == "package";
            current().verb = is_member ? word : "create";
            if (word != "package") mark_name_of_routine();
            return true;
        }
        if ((word != "as" && word != "is") || !current().is_routine || current().has_body) return false;
        // Not in `EXECUTE AS OWNER` or `@total AS int`, nor before a body in quotes.
        if (at_ + 1 == draft_.size() || is_one_of(before(), {"exec", "execute"}) ||
            draft_.spelling(at_ - 1).starts_with('@') ||
            draft_.lexemes[at_ + 1].kind == LexemeKind::Literal ||
            draft_.lexemes[at_ + 1].is(SymbolId::BlockStart))
            return false;
        open(Kind::Routine);
        return true;
    }

    /// The last part of `shop.restock`.
    void mark_name_of_routine() {
        std::uint32_t name = at_ + 1;
        while (name + 2 < draft_.size() && words_[name + 1] == ".") name += 2;
        if (name < draft_.size() && words_[name].empty()) draft_.lexemes[name].keeps_case = true;
    }

    /// T-SQL needs no semicolon, so a verb starts a statement unless the one before has a use for it.
    void read_verb(std::string_view word) {
        Statement& statement = current();
        if (statement.is_routine && !statement.has_body && word != "create") return;
        // As in `DROP TABLE IF EXISTS`, and MySQL's function of that name.
        if (word == "if" && statement.first != kNone && before() != "else" && statement.verb != "end" &&
            is_on_same_line(at_))
            return;
        if (!is_awaited(before(), word) && !continues(statement.verb, word)) return end_statement();
        if (word == "select" || !is_one_of(statement.verb, {"merge", "alter", "grant", "revoke", "create"}))
            statement.verb = word;
    }

    void read_clause(std::string_view word) {
        if (top().kind == Kind::Case) return;
        Statement& statement = current();
        if (word == "select" && statement.verb == "with") statement.verb = word;
        if (word == "values" &&
            (statement.first == kNone || is_one_of(statement.verb, {"insert", "replace"})))
            statement.verb = word;
        const bool starts_join =
            is_one_of(word, {"inner", "left", "right", "full", "cross", "outer", "join"}) && next() != "(" &&
            !is_one_of(before(), {"inner", "left", "right", "full", "cross", "outer"});
        const bool joins_queries = is_one_of(word, {"union", "intersect", "except"});
        const bool starts_clause = starts_join || is_one_of(word, {"select", "where", "having"}) ||
                                   next() == "by" || (word == "from" && before() != "distinct");
        if (!joins_queries &&
            !(starts_clause && (word == "select" || is_query(statement.verb) || statement.verb == "set")))
            return;
        start_statement();
        add_unit(statement.clause, at_);
        statement.clause = joins_queries ? kNone : at_;
        if (joins_queries) statement.verb = "with";  // a query may follow
    }

    Draft& draft_;
    std::span<const std::string_view> words_;  ///< with empty ones after the last
    std::vector<Scope> scopes_{Scope{}};
    std::uint32_t at_ = 0;
};

}  // namespace

Draft read_sql(std::string_view text, const Rules& rules) {
    Draft draft = lex_sql(text, rules);
    const std::vector<std::string_view> words = words_of(draft, rules);
    StatementFinder(draft, words).run();
    for (std::uint32_t at = 0; at < draft.size(); ++at) {
        if (std::ranges::count(rules.optional_words, words[at]) > 0)
            draft.lexemes[at].significance = Significance::Optional;
    }
    return draft;
}

}  // namespace clonewheel::parsers
