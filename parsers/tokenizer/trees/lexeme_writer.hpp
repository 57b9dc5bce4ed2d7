#pragma once

#include <algorithm>
#include <cstdint>

#include "parsers/tokenizer/lexemes/draft.hpp"
#include "parsers/tokenizer/lexemes/markers.hpp"
#include "parsers/tokenizer/lexemes/rules.hpp"

namespace clonewheel::parsers {

/// Turns the stretches of text that a tree marks out into lexemes. They must come in order. Text that an
/// earlier call has taken is not taken again.
class LexemeWriter {
public:
    LexemeWriter(const Rules& rules, Draft& draft) : rules_(rules), draft_(draft), markers_(draft.text) {}

    /// Adds it without the spacing at its ends, unless that is all there is.
    void add(Lexeme lexeme);
    void comment(std::uint32_t begin, std::uint32_t end) { markers_.read_comment(begin, end, draft_); }
    /// For a leaf that the data file says nothing of: words, numbers and operators.
    void loose_text(std::uint32_t begin, std::uint32_t end, bool under_error);

    /// A string is a literal for each piece around its interpolations.
    void string_from(std::uint32_t offset) { taken_ = std::max(taken_, offset); }
    void string_until(std::uint32_t offset) { add({taken_, std::max(taken_, offset), 0, Sort::Literal}); }
    /// For a grammar that takes the `$name` in a string for text.
    void name_after_sigil(std::uint32_t begin, std::uint32_t end);

    /// Under an error, grammars take strings and comments apart. Takes the whole of one that starts here, and
    /// says whether there was one.
    bool rescue(std::uint32_t begin);

    [[nodiscard]] bool has_taken(std::uint32_t offset) const { return offset < taken_; }

    /// Drops the lexemes from this index on, and a semicolon if one follows.
    void take_back(std::uint32_t first);

private:
    /// Just past the next `closer` from `from` on; 0 if there is none within reach.
    [[nodiscard]] std::uint32_t end_of(std::string_view closer, std::uint32_t from, bool within_line) const;

    const Rules& rules_;
    Draft& draft_;
    MarkerFinder markers_;
    std::uint32_t taken_ = 0;
    bool drops_semicolon_ = false;
};

}  // namespace clonewheel::parsers
