#include "index/clones/syntax/signature.hpp"

#include <algorithm>
#include <initializer_list>

namespace clonewheel::clones {
namespace {

/// Bounds the work where brackets do not pair up.
constexpr std::uint32_t kLongestHead = 1000;

class HeadReader {
public:
    HeadReader(const TokenStream& code, const Vocabulary& vocabulary, TokenRange function)
        : code_(code),
          vocabulary_(vocabulary),
          at_(function.begin),
          end_(std::min(function.end, function.begin + kLongestHead)) {}

    Signature read() {
        skip_annotations();
        const std::uint32_t begin = at_;
        if (is(at_, {"-", "+"})) return read_selector();
        if (const Signature equation = read_equation(); !equation.name.empty()) return equation;
        const TokenRange name = read_name();
        if (name.empty()) return {{begin, begin}, {}};
        if (is(at_, {"("})) at_ = past_brackets(at_);
        return {{begin, at_}, name};
    }

private:
    [[nodiscard]] bool is_name(std::uint32_t at) const { return at < end_ && code_.tokens[at].is_name(); }

    [[nodiscard]] bool is(std::uint32_t at, std::initializer_list<std::string_view> spellings) const {
        return at < end_ && !is_name(at) &&
               std::ranges::count(spellings, vocabulary_.spelling(code_.tokens[at].symbol())) > 0;
    }

    /// The token after the brackets that open at `at`. Angle brackets count only if the first is one.
    [[nodiscard]] std::uint32_t past_brackets(std::uint32_t at) const {
        const bool with_angles = is(at, {"<"});
        int depth = 0;
        do {
            depth += is(at, {"(", "[", "{", "#[", "${"}) || (with_angles && is(at, {"<"})) ? 1 : 0;
            depth -= is(at, {")", "]", "}"}) || (with_angles && is(at, {">"})) ? 1 : 0;
        } while (++at < end_ && depth > 0);
        return at;
    }

    void skip_annotations() {
        while (true) {
            if (is(at_, {"@"})) {
                for (at_ += 2; is(at_, {".", ":"});) at_ += 2;
                if (is(at_, {"("})) at_ = past_brackets(at_);
            } else if (is(at_, {"#"}) && is(at_ + 1, {"["})) {
                at_ = past_brackets(at_ + 1);
            } else if (is(at_, {"#[", "["})) {
                at_ = past_brackets(at_);
            } else {
                at_ = std::min(at_, end_);
                return;
            }
        }
    }

    /// An Objective-C method, as in `- (int)weigh:(Item *)item limit:(int)most {`.
    Signature read_selector() {
        const std::uint32_t begin = at_++;
        if (is(at_, {"("})) at_ = past_brackets(at_);
        if (!is_name(at_)) return {{begin, begin}, {}};
        TokenRange name{at_, at_ + 1};
        for (; at_ < end_ && !is(at_, {"{"}); ++at_) {
            if (is(at_, {":"})) name.end = at_ + 1;
        }
        return {{begin, at_}, name, true};
    }

    /// In Haskell and OCaml the name comes first, and the parameters need no brackets: `let f a (b, c) =`.
    [[nodiscard]] Signature read_equation() const {
        std::uint32_t first = at_;
        while (is(first, {"let", "and", "rec", "method", "private", "!"})) ++first;
        const bool is_operator = is(first, {"("}) && (first > at_ || is(past_brackets(first), {"::"}));
        if (!is_operator && !is_name(first)) return {};
        const std::uint32_t after = is_operator ? past_brackets(first) : first + 1;
        const bool is_typed = is(after, {"::"});
        for (std::uint32_t at = after; at < end_; at = is(at, {"(", "[", "{"}) ? past_brackets(at) : at + 1) {
            if (is(at, {"=", "|"}))
                return {{at_, at}, is_operator ? TokenRange{first + 1, after - 1} : TokenRange{first, after}};
            // Elixir's `@spec` names the function after it.
            if (is(at, {"def", "defp"}))
                return is(after, {"(", "::"}) ? Signature{{at_, at}, {first, after}} : Signature{};
            // What other languages have before an `=` that is not their function's.
            if (is(at, {"operator"}) || (is(at, {"=>", "->"}) && !is_typed && first == at_) ||
                (is(at, {"{", ":", "try"}) && is(at - 1, {")"}) && first == at_))
                break;
        }
        return {};
    }

    /// The name is what stands before the parameters, or before their type parameters.
    TokenRange read_name() {
        // A lambda or a method with a computed name.
        if (is(at_, {"("}) && is(past_brackets(at_), {":", "->"})) return {};
        if (is(at_, {"^", "\\"}) || (is(at_, {"function"}) && is(at_ + 1, {"("}))) return {};
        while (at_ < end_ && !is(at_, {"{", "<block>", "=>", "=", "|"})) {
            const std::uint32_t first = at_++;
            if (is(first, {"def", "defp", "defmacro", "defmacrop", "function", "filter", "procedure", "proc",
                           "trigger"}) &&
                !is(at_, {"(", "*", "<"}))
                return read_name_after_keyword();
            if (is(first, {"operator"}) && !is(at_, {"fun"}) && !is_name(at_)) {
                for (++at_; at_ < end_ && !is(at_, {"("});) ++at_;
                return {first, std::min(at_, end_)};
            }
            if (is(first, {"init", "deinit", "constructor", "get", "set"}) && is(at_, {"(", "{", "=>"}))
                return {first, at_};
            if (is(first, {"get"}) && is_name(at_)) return {at_, at_ + 1};
            if (is(first, {"(", "[", "<"})) at_ = past_brackets(first);
            if (!is_name(first)) continue;
            if (is(at_, {"<", "["})) at_ = past_brackets(at_);
            if (is(at_, {"("})) return {first > 0 && is(first - 1, {"~"}) ? first - 1 : first, first + 1};
        }
        return {};
    }

    /// Ruby, Scala and the shell need no parameters after the name, which may follow its owner's.
    TokenRange read_name_after_keyword() {
        while (is(at_ + 1, {"."}) || (is(at_ + 1, {":"}) && is(at_ + 3, {"("}))) at_ += 2;
        if (is(at_, {"&"}) && is_name(at_ + 1)) ++at_;
        if (at_ >= end_) return {};
        ++at_;
        return {at_ - 1, at_};
    }

    const TokenStream& code_;
    const Vocabulary& vocabulary_;
    std::uint32_t at_;
    std::uint32_t end_;
};

}  // namespace

Signature signature_of(const TokenStream& code, const Vocabulary& vocabulary, TokenRange function) {
    return HeadReader(code, vocabulary, function).read();
}

std::string_view spelling_of(const TokenStream& code, const Vocabulary& vocabulary, std::uint32_t token) {
    const Token found = code.tokens[token];
    if (!found.is_name())
        return found.symbol() < SymbolId::FirstSpelled ? "" : vocabulary.spelling(found.symbol());
    const std::string_view name = code.names[found.name()];
    return name.substr(name.starts_with('.') ? 1 : 0);
}

}  // namespace clonewheel::clones
