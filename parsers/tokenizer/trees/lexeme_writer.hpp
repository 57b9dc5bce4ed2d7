// The leaves of a syntax tree are not always lexemes: some overlap or hold several words, and under a syntax
// error strings and comments fall apart. This writer mends that, so that the walk over the tree need not.
#pragma once

#include <algorithm>
#include <cstdint>

#include "parsers/tokenizer/lexemes/draft.hpp"
#include "parsers/tokenizer/lexemes/markers.hpp"
#include "parsers/tokenizer/lexemes/rules.hpp"

namespace clonewheel::parsers {

/// Turns the stretches of text that a tree marks out into lexemes. They must come in order. Text that an
/// earlier call has consumed is skipped.
class LexemeWriter {
public:
    LexemeWriter(const Rules& rules, Draft& draft) : rules_(rules), draft_(draft), markers_(draft.text) {}

    /// Adds it without the spacing at its ends, unless that is all there is.
    void add(Lexeme lexeme);
    void comment(std::uint32_t begin, std::uint32_t end) { markers_.read_comment(begin, end, draft_); }
    /// For a leaf that the data file says nothing of: words, numbers and operators.
    void add_raw_text(std::uint32_t begin, std::uint32_t end, bool under_error);

    /// A string is a literal for each piece around its interpolations.
    void string_from(std::uint32_t offset) { consumed_ = std::max(consumed_, offset); }
    void string_until(std::uint32_t offset) {
        add({consumed_, std::max(consumed_, offset), 0, LexemeKind::Literal});
    }
    /// For a grammar that takes the `$name` in a string for text.
    void name_after_sigil(std::uint32_t begin, std::uint32_t end);

    /// Under a syntax error, grammars split strings and comments into pieces. This consumes the whole of one
    /// that starts at `begin`, and returns whether there was one.
    bool recover_string_or_comment(std::uint32_t begin);

    [[nodiscard]] bool has_consumed(std::uint32_t offset) const { return offset < consumed_; }

    /// Drops the lexemes from this index on, and a semicolon if one follows.
    void drop_from(std::uint32_t first);

private:
    /// Just past the next `closer` from `from` on; 0 if there is none within reach.
    [[nodiscard]] std::uint32_t end_of(std::string_view closer, std::uint32_t from, bool within_line) const;

    const Rules& rules_;
    Draft& draft_;
    MarkerFinder markers_;
    std::uint32_t consumed_ = 0;
    bool drops_semicolon_ = false;
};

}  // namespace clonewheel::parsers
