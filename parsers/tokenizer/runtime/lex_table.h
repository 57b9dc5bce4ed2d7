// Runs a grammar's lexer from a table, which has a row for each state and a column for each ASCII character.
// A cell is filled when it is first needed, by a probe that parsers/languages/lexer_steps.h answers. For
// other characters, at the end of the text at hand, and for a user's grammar, the lexer itself runs. A part
// of runtime.c.
#pragma once

typedef bool (*LexFunction)(TSLexer*, TSStateId);

enum {
    kAscii = 128,
    kMaxLexStates = 1 << 12,
    // A cell is 0 until it is filled. Then it has these flags, and below them the next state.
    kLexFilled = 1 << 15,
    kLexAccepts = 1 << 14,   // a token may end before the character
    kLexAdvances = 1 << 13,  // else the run is over
    kLexSkips = 1 << 12,     // the character is no part of the token
};

/// Only the rows that a text uses take up memory.
typedef struct {
    bool is_useless;  // the lexer does not answer probes, or has too many states
    TSSymbol accepted[kMaxLexStates];
    uint16_t cells[kMaxLexStates][kAscii];
} LexTable;

typedef struct {
    TSLexer data;
    LexTable* table;
    uint16_t cell;
} LexProbe;

static void probe_advance(TSLexer* data, bool skip) {
    LexProbe* probe = (LexProbe*)data;
    const uint32_t next = (uint32_t)~data->lookahead;
    probe->table->is_useless |= next >= kMaxLexStates;
    probe->cell |= kLexAdvances | (skip ? kLexSkips : 0) | next % kMaxLexStates;
    data->lookahead = 0;  // a lexer that goes on finds the text at its end
}

static void probe_mark_end(TSLexer* data) {
    ((LexProbe*)data)->cell |= kLexAccepts;
}

static bool probe_eof(const TSLexer* data) {
    return (((const LexProbe*)data)->cell & kLexAdvances) != 0;
}

/// Returns the cell, or 0 if the table proves useless.
__attribute__((noinline)) static uint16_t fill_cell(LexTable* table, LexFunction lex, TSStateId state,
                                                    uint8_t character) {
    LexProbe probe = {
        {.lookahead = character, .advance = probe_advance, .mark_end = probe_mark_end, .eof = probe_eof},
        table,
        kLexFilled};
    lex(&probe.data, state);
    if (table->is_useless) return 0;
    table->accepted[state] = probe.data.result_symbol;
    return table->cells[state][character] = probe.cell;
}

/// The position after `size` ASCII characters of `text`, which starts at `from`.
static inline Length after_ascii(Length from, const uint8_t* text, uint32_t size, bool may_have_lines) {
    Length to = {from.bytes + size, {from.extent.row, from.extent.column + size}};
    for (uint32_t at = 0; may_have_lines && at < size; ++at) {
        if (text[at] == '\n') to.extent = (TSPoint){to.extent.row + 1, size - at - 1};
    }
    return to;
}

/// Does to `lexer` what `lex` would.
static inline bool lex_by_table(LexTable* table, LexFunction lex, Lexer* lexer, TSStateId first_state) {
    if (!table || table->is_useless || first_state >= kMaxLexStates || !lexer->chunk)
        return lex(&lexer->data, first_state);
    const Length from = lexer->current_position;
    const uint8_t* const text = (const uint8_t*)lexer->chunk + (from.bytes - lexer->chunk_start);
    const uint32_t size = lexer->chunk_start + lexer->chunk_size - from.bytes;
    uint32_t at = 0;
    uint32_t start = 0;
    uint32_t end = 0;
    uint32_t accepting = kMaxLexStates;
    bool has_lines = false;
    for (uint32_t state = first_state;; ++at) {
        if (at >= size || text[at] >= kAscii) return lex(&lexer->data, first_state);
        uint32_t cell = table->cells[state][text[at]];
        if (!cell && !(cell = fill_cell(table, lex, (TSStateId)state, text[at])))
            return lex(&lexer->data, first_state);
        end = cell & kLexAccepts ? at : end;
        accepting = cell & kLexAccepts ? state : accepting;
        if (!(cell & kLexAdvances)) break;
        has_lines |= text[at] == '\n';
        start = cell & kLexSkips ? at + 1 : start;
        state = cell % kMaxLexStates;
    }

    const Length reached = after_ascii(from, text, at, has_lines);
    lexer->current_position = reached;
    lexer->data.lookahead = text[at];
    if (has_lines) {
        ts_lexer__set_column_data(lexer, reached.extent.column);
    } else if (lexer->column_data.valid) {
        lexer->column_data.value += at;
    }
    if (start > 0) lexer->token_start_position = after_ascii(from, text, start, has_lines);
    if (accepting == kMaxLexStates) return false;
    lexer->token_end_position = end == at ? reached : after_ascii(from, text, end, has_lines);
    lexer->data.result_symbol = table->accepted[accepting];
    return true;
}
