// A grammar's lexer is an automaton that is written as code, with three indirect calls for each character.
// The runtime is faster with a table, and fills that by asking the lexer for one step at a time. The build
// includes this file before each parser, so that its lexer can answer; see
// parsers/tokenizer/runtime/lex_table.h.
#pragma once

#include <tree_sitter/parser.h>

/// As in tree-sitter, but for a `lexer` without `get_column`. That one finds the complement of the next state
/// in `lookahead` when it is told to advance, and the run ends there.
#undef START_LEXER
#define START_LEXER()                \
    bool result = false;             \
    bool skip = false;               \
    bool eof = false;                \
    int32_t lookahead;               \
    goto start;                      \
    next_state:                      \
    if (!lexer->get_column) {        \
        lexer->lookahead = ~state;   \
        lexer->advance(lexer, skip); \
        return result;               \
    }                                \
    lexer->advance(lexer, skip);     \
    start:                           \
    skip = false;                    \
    eof = lexer->eof(lexer);         \
    lookahead = lexer->lookahead;
