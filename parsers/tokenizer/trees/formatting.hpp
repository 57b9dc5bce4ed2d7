// Formatters add and drop more than spacing: semicolons, trailing commas, parentheses that only wrap, quotes
// round keys. None of that may hide a copy, so such lexemes are marked optional here, and become spacing.
// Each language's data file says which they are.
#pragma once

#include <span>

#include "parsers/tokenizer/lexemes/draft.hpp"
#include "parsers/tokenizer/lexemes/rules.hpp"
#include "parsers/tokenizer/runtime/parser.hpp"

namespace clonewheel::parsers {

/// A node whose lexemes have just been added to the draft.
struct ReadNode {
    std::span<const Node> tree;
    const Node& node;
    const Node* parent;  ///< null for the root
    Traits traits;
    std::uint32_t first;  ///< its first lexeme
};

/// Marks what only the tree can tell, such as which parentheses are needed.
void mark_formatting(const ReadNode& read, const Grammar& grammar, const Rules& rules, Draft& draft);

/// Marks semicolons, trailing commas and strings that are added up, which needs no tree and so works under
/// syntax errors too.
void mark_optional_punctuation(Draft& draft, const Rules& rules);

}  // namespace clonewheel::parsers
