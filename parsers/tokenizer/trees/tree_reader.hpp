// Each grammar has its own kinds of node, but all languages must give the same kinds of lexeme and unit. One
// walk over the tree serves them all, guided by the traits that the language's data file gives each node.
#pragma once

#include <span>

#include "parsers/tokenizer/lexemes/draft.hpp"
#include "parsers/tokenizer/lexemes/rules.hpp"
#include "parsers/tokenizer/runtime/parser.hpp"
#include "parsers/tokenizer/trees/lexeme_writer.hpp"

namespace clonewheel::parsers {

/// Adds lexemes from the leaves of a tree, and units from the nodes above them. `hidden` lists the lines that
/// the grammar was not shown, in order. The trees of one draft must come in the order of their text.
void read_tree(std::span<const Node> nodes, std::span<const ByteRange> hidden, const Grammar& grammar,
               const Rules& rules, LexemeWriter& writer, Draft& draft);

}  // namespace clonewheel::parsers
