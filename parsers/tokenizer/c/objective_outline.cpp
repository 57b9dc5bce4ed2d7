#include "parsers/tokenizer/c/objective_outline.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "parsers/tokenizer/lexemes/characters.hpp"

namespace clonewheel::parsers {
namespace {

/// Bounds the search for the brace of a block, where parentheses do not pair up.
constexpr std::uint32_t kLongestBlockHead = 200;

class Restater {
public:
    Restater(std::vector<OutlineItem>& items, Draft& draft)
        : given_(std::exchange(items, {})), items_(items), draft_(draft) {}

    std::vector<std::string_view> run() {
        while (at_ < given_.size()) {
            if (word(at_) == "@") {
                read_at_sign();
            } else if (starts_method()) {
                read_method();
            } else if (const std::optional<std::uint32_t> brace = brace_of_block()) {
                keep("[]", '^');
                at_ = *brace;
            } else {
                read_plain();
            }
        }
        return std::move(stand_ins_);
    }

private:
    struct Bracket {
        std::size_t item = 0;          ///< among those that are kept
        bool is_call = false;          ///< a message, an array or a dictionary
        std::uint32_t conditions = 0;  ///< each `?` that waits for its `:`
    };

    /// A class, a category or a protocol.
    struct Container {
        std::uint32_t first = 0;  ///< its first lexeme
        std::size_t depth = 0;    ///< of the brackets round it
    };

    /// Empty past the end. The `@` of `@"text"` is a literal, and must not be taken for a keyword's.
    [[nodiscard]] std::string_view word(std::uint32_t at) const {
        if (at >= given_.size()) return {};
        return lexeme(at).kind == LexemeKind::Literal ? "0" : draft_.spelling(lexeme(at));
    }

    [[nodiscard]] Lexeme& lexeme(std::uint32_t at) const { return draft_.lexemes[given_[at].lexeme]; }

    /// Passes on the item at hand.
    void keep(std::string_view stand_in, char sign) {
        items_.push_back({.lexeme = given_[at_++].lexeme, .sign = sign});
        stand_ins_.push_back(stand_in);
    }

    /// Goes on at `end`. Guesses round a syntax error pass over what lies between, as the grammar does.
    void hide_until(std::uint32_t end) {
        for (; at_ < std::min<std::size_t>(end, given_.size()); ++at_) lexeme(at_).is_outside_outline = true;
    }

    void hide_as_unit(std::uint32_t end) {
        draft_.units.push_back({{given_[at_].lexeme, given_[end - 1].lexeme + 1}});
        hide_until(end);
    }

    /// Hides the macros that stand after the last declaration, such as `NS_ASSUME_NONNULL_BEGIN`.
    void hide_loose_macros() {
        for (; items_.size() > declarations_end_; items_.pop_back(), stand_ins_.pop_back())
            draft_.lexemes[items_.back().lexeme].is_outside_outline = true;
        while (!open_.empty() && open_.back().item >= items_.size()) open_.pop_back();
    }

    /// Shows `[a b:c d:e]` as `x(a, c, e)`, and passes on all else.
    void read_plain() {
        const char sign = given_[at_].sign;
        Bracket* bracket = open_.empty() ? nullptr : &open_.back();
        const bool is_selector = bracket != nullptr && lexeme(at_).kind == LexemeKind::Label;
        if (is_selector) {
            bracket->is_call = true;
            stand_ins_[bracket->item] = "x(";
        }
        if (is_selector || lexeme(at_).significance == Significance::Joined) {
            ++at_;
            return;
        }
        std::string_view stand_in;
        if (sign == '(' || sign == '[' || sign == '{') {
            open_.push_back({items_.size()});
        } else if (bracket != nullptr && (sign == ')' || sign == ']' || sign == '}')) {
            const bool is_call = bracket->is_call;
            open_.pop_back();
            if (is_call) return keep(")", ']');
        } else if (bracket != nullptr && sign == '?') {
            ++bracket->conditions;
        } else if (bracket != nullptr && sign == ':') {
            if (bracket->conditions == 0 && bracket->is_call) stand_in = ",";
            bracket->conditions -= bracket->conditions > 0 ? 1 : 0;
        } else if (is_one_of(word(at_), {"typeof", "__typeof", "__typeof__"})) {
            stand_in = "decltype";
        } else if (is_one_of(word(at_), {"__block", "__strong", "__weak", "_Nonnull", "_Nullable"})) {
            stand_in = "volatile";
        }
        keep(stand_in, sign);
        if (sign == ';' || sign == '{' || sign == '}') declarations_end_ = items_.size();
    }

    void read_at_sign() {
        const std::string_view keyword = word(at_ + 1);
        if (is_one_of(keyword, {"interface", "implementation", "protocol"}) && word(at_ + 2) != "(") {
            open_container();
        } else if (keyword == "end") {
            close_container();
        } else if (is_one_of(keyword,
                             {"property", "synthesize", "dynamic", "class", "compatibility_alias"})) {
            hide_loose_macros();
            const std::uint32_t end = end_of_head(at_ + 2);
            hide_as_unit(word(end) == ";" ? end + 1 : end);
        } else if (is_one_of(keyword,
                             {"optional", "required", "private", "protected", "public", "package"})) {
            hide_until(at_ + 2);
        } else if (keyword == "[" || keyword == "{") {
            open_.push_back({items_.size(), true});
            keep("x(", '[');
            ++at_;
        } else if (keyword == "(" || keyword.empty()) {
            keep("x", 0);
        } else {
            keep(stand_in_for(keyword), 0);
            ++at_;
        }
    }

    static std::string_view stand_in_for(std::string_view keyword) {
        if (is_one_of(keyword, {"try", "catch", "throw"})) return keyword;
        if (keyword == "finally") return "catch(x)";
        if (keyword == "autoreleasepool") return "while(x)";
        return keyword == "synchronized" ? "while" : "x";
    }

    /// Reads a head such as `@interface Shelf<Item> : Store (Sorting) <Counted>`.
    void open_container() {
        hide_loose_macros();
        container_ = {given_[at_].lexeme, open_.size()};
        std::uint32_t end = at_ + 3;
        for (int depth = 0; !is_one_of(word(end), {"", "@", "{", ";"}); ++end) {
            if (depth == 0 && !is_one_of(word(end), {":", "(", "<"}) && word(end - 1) != ":") break;
            depth += is_one_of(word(end), {"(", "<"}) ? 1 : is_one_of(word(end), {")", ">"}) ? -1 : 0;
        }
        hide_until(end);
    }

    void close_container() {
        hide_loose_macros();
        if (container_) {
            draft_.units.push_back({{container_->first, given_[at_ + 1].lexeme + 1}});
            open_.resize(std::min(open_.size(), container_->depth));
            container_.reset();
        }
        hide_until(at_ + 2);
    }

    /// A snippet may have a method outside any class.
    [[nodiscard]] bool starts_method() const {
        if (given_[at_].sign != '-' && given_[at_].sign != '+') return false;
        if (open_.size() > (container_ ? container_->depth : 0)) return false;
        if (items_.size() == declarations_end_) return true;
        return container_ && word(at_ + 1) == "(" && lexeme(at_ - 1).kind != LexemeKind::Literal &&
               (word(at_ - 1) == ")" || lexeme(at_ - 1).kind == LexemeKind::Word);
    }

    /// The item that ends the head of a method or a property.
    [[nodiscard]] std::uint32_t end_of_head(std::uint32_t from) const {
        while (!is_one_of(word(from), {"", ";", "{", "}", "@"})) ++from;
        return from;
    }

    void read_method() {
        hide_loose_macros();
        std::uint32_t end = end_of_head(at_ + 1);
        mark_selector(at_ + 1, end);
        if (word(end) == ";") ++end;
        if (word(end) != "{" || end == at_ + 1) return hide_as_unit(end);
        keep("x x", 0);
        at_ = end - 1;
        keep("()", 0);
    }

    /// The parts of a method's name are members, as they are in a message.
    void mark_selector(std::uint32_t begin, std::uint32_t end) {
        bool is_first = true;
        for (int depth = 0; begin < end; ++begin) {
            depth += word(begin) == "(" ? 1 : word(begin) == ")" ? -1 : 0;
            if (depth != 0 || lexeme(begin).kind != LexemeKind::Word) continue;
            if (std::exchange(is_first, false) || word(begin + 1) == ":")
                lexeme(begin).kind = LexemeKind::Label;
        }
    }

    /// Where the body starts, if the item at hand starts a block such as `^BOOL(id item) {`.
    [[nodiscard]] std::optional<std::uint32_t> brace_of_block() const {
        if (given_[at_].sign != '^') return std::nullopt;
        int depth = 0;
        for (std::uint32_t at = at_ + 1; at < at_ + kLongestBlockHead && depth >= 0; ++at) {
            if (word(at) == "{") return depth == 0 ? std::optional(at) : std::nullopt;
            if (is_one_of(word(at), {"", ";", "=", "]", "}"}) && depth == 0) break;
            depth += word(at) == "(" ? 1 : word(at) == ")" ? -1 : 0;
        }
        return std::nullopt;
    }

    const std::vector<OutlineItem> given_;
    std::vector<OutlineItem>& items_;  ///< those that are kept
    std::vector<std::string_view> stand_ins_;
    Draft& draft_;
    std::uint32_t at_ = 0;
    std::size_t declarations_end_ = 0;  ///< just past the last semicolon or brace that was kept
    std::vector<Bracket> open_;
    std::optional<Container> container_;
};

}  // namespace

std::vector<std::string_view> restate_in_cpp(std::vector<OutlineItem>& items, Draft& draft) {
    return Restater(items, draft).run();
}

}  // namespace clonewheel::parsers
