#include "parsers/tokenizer/units/guess.hpp"

#include "parsers/tokenizer/lexemes/characters.hpp"

namespace clonewheel::parsers {
namespace {

class Guesser {
public:
    Guesser(const Draft& draft, TokenRange range, bool lines_end_statements)
        : draft_(draft),
          range_(range),
          is_macro_(draft.lexemes[range.begin].is_outside_outline),
          lines_end_statements_(lines_end_statements) {}

    std::vector<DraftUnit> run() {
        for (std::uint32_t at = range_.begin; at < range_.end; at = next_) {
            next_ = at + 1;
            while (next_ < range_.end && draft_.lexemes[next_].is_outside_outline != is_macro_) ++next_;
            read(at);
            previous_ = draft_.spelling(at);
        }
        // A macro's body lacks its last semicolon.
        if (is_macro_ && blocks_.size() == 1 && blocks_[0].statement.has_block) end_statement(range_.end);
        return std::move(units_);
    }

private:
    static constexpr std::uint32_t kNone = ~std::uint32_t{0};

    struct Statement {
        std::uint32_t first = kNone;
        std::uint32_t brackets = 0;    ///< round and square ones that are open
        bool is_loop_head = false;     ///< those may hold semicolons
        bool has_parameters = false;   ///< something in round brackets, after a name
        bool needs_semicolon = false;  ///< a closing brace does not end it
        bool is_control = false;       ///< it starts with a word such as `if`
        bool has_block = false;
        bool is_function = false;
    };

    struct Block {
        Statement statement;
        bool is_code = false;  ///< within a function
        bool is_data = false;  ///< an initializer
    };

    void read(std::uint32_t at) {
        const std::string_view word = draft_.spelling(at);
        if (word == "}") return close_block(at);
        Statement& statement = blocks_.back().statement;
        if (word.empty()) return;
        if (statement.first == kNone) {
            statement.first = at;
            statement.is_control =
                is_one_of(word, {"if", "else", "for", "foreach", "while", "do", "switch", "try", "case",
                                 "default", "return", "using", "lock", "match"});
        }
        if (word == "{") return open_block();
        if (word == "(" || word == "[") {
            if (statement.brackets++ == 0)
                statement.is_loop_head = is_one_of(previous_, {"for", "try", "if"}) || word == "[";
        } else if (word == ")" || word == "]") {
            statement.brackets -= statement.brackets > 0 ? 1 : 0;
            statement.has_parameters |= word == ")";
        } else if (statement.brackets == 0 && is_one_of(word, {"=", "return", "typedef", "do"})) {
            statement.needs_semicolon = previous_ != "operator";
        }
        const bool ends = word == ";" ? statement.brackets == 0 || !statement.is_loop_head : ends_line(at);
        if (ends && !(word == ";" && upcoming() == "else")) end_statement(at + 1);
    }

    void open_block() {
        Block& outer = blocks_.back();
        Statement& statement = outer.statement;
        const bool is_data =
            is_one_of(previous_, {"=", ",", "(", "[", "]", "return"}) || (previous_ == "{" && outer.is_data);
        const bool may_be_function = statement.has_parameters &&
                                     draft_.spelling(statement.first) != "namespace" &&
                                     statement.brackets == 0 && !is_data;
        statement.is_function |=
            may_be_function && !outer.is_code && !statement.is_control && !statement.needs_semicolon;
        statement.has_block |= !is_data;
        const bool is_code = outer.is_code || statement.is_function || statement.is_control;
        blocks_.push_back({{}, is_code, is_data});
    }

    void close_block(std::uint32_t at) {
        const bool was_data = blocks_.back().is_data;
        if (blocks_.size() == 1) {
            blocks_[0].statement = {};
            return;
        }
        blocks_.pop_back();
        const Statement& statement = blocks_.back().statement;
        if (statement.brackets > 0 || blocks_.back().is_data) return;
        if (is_one_of(upcoming(), {"else", "catch", "finally", ";", ",", ".", ")"})) return;
        const bool names_variable = !statement.has_parameters && !statement.is_control && declares_variable();
        const bool goes_on = was_data || statement.needs_semicolon || names_variable;
        if (!goes_on || ends_line(at)) end_statement(at + 1);
    }

    /// As in `struct point { ... } origin;`.
    [[nodiscard]] bool declares_variable() const {
        if (next_ + 1 >= range_.end || draft_.lexemes[next_].kind != LexemeKind::Word)
            return upcoming() == "*";
        return is_one_of(draft_.spelling(next_ + 1), {";", ",", "[", "="});
    }

    [[nodiscard]] bool ends_line(std::uint32_t at) const {
        const Block& block = blocks_.back();
        if (!lines_end_statements_ || block.is_data || block.statement.brackets > 0) return false;
        if (is_one_of(draft_.spelling(at), {",", ".", "=", "+", "&&", "||"}) ||
            is_one_of(upcoming(), {".", "{"})) {
            return false;
        }
        if (next_ >= range_.end) return true;
        const std::uint32_t end = draft_.lexemes[at].end;
        return draft_.text.substr(end, draft_.lexemes[next_].begin - end).find('\n') !=
               std::string_view::npos;
    }

    void end_statement(std::uint32_t end) {
        Statement& statement = blocks_.back().statement;
        units_.push_back({{statement.first, end}, Reliability::Guessed, statement.is_function});
        statement = {};
    }

    [[nodiscard]] std::string_view upcoming() const {
        return next_ < range_.end ? draft_.spelling(next_) : std::string_view{};
    }

    const Draft& draft_;
    TokenRange range_;
    bool is_macro_;
    bool lines_end_statements_;
    std::uint32_t next_ = 0;
    std::string_view previous_;
    std::vector<Block> blocks_{Block{}};
    std::vector<DraftUnit> units_;
};

}  // namespace

std::vector<DraftUnit> guess_units(const Draft& draft, TokenRange range, bool lines_end_statements) {
    if (range.empty()) return {};
    return Guesser(draft, range, lines_end_statements).run();
}

}  // namespace clonewheel::parsers
