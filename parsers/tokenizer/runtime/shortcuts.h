// Short ways through tree-sitter's two hottest functions, for their usual cases. Each does what the original
// would, and calls it for any other case. A part of runtime.c.
#pragma once

// Out of line, so that the short ways need no stack frame.

__attribute__((noinline)) static void advance_lexer_anyhow(TSLexer* data, bool skip) {
    // Some scanners wait for a character without looking out for the end of the text, and would never stop.
    if (ts_lexer__eof(data) && ++active->steps > active->request->max_steps) give_up(CwTooManySteps);
    ts_lexer__advance(data, skip);
}

__attribute__((noinline)) static StackSliceArray pop_children_anyhow(Stack* stack, StackVersion version,
                                                                     uint32_t count) {
    return ts_stack_pop_count(stack, version, count);
}

/// Moves the lexer from one ASCII character to another, within a line and within the text at hand.
static void advance_lexer(TSLexer* data, bool skip) {
    Lexer* lexer = (Lexer*)data;
    const uint32_t next = lexer->current_position.bytes + 1 - lexer->chunk_start;
    const bool is_usual = lexer->chunk && lexer->lookahead_size == 1 && data->lookahead != '\n' &&
                          next < lexer->chunk_size && (unsigned char)lexer->chunk[next] < 0x80;
    if (!is_usual) {
        advance_lexer_anyhow(data, skip);
        return;
    }
    ts_lexer__increment_column_data(lexer);
    Length position = lexer->current_position;
    lexer->current_position.bytes = ++position.bytes;
    lexer->current_position.extent.column = ++position.extent.column;
    if (skip) lexer->token_start_position = position;
    data->lookahead = (unsigned char)lexer->chunk[next];
}

/// Pops the children of a new node from a stretch of the stack that does not fork.
static inline StackSliceArray pop_children(Stack* stack, StackVersion version, uint32_t count) {
    StackNode* const top = stack->heads.contents[version].node;
    StackNode* node = top;
    uint32_t size = 0;  // with the extras between them
    for (uint32_t found = 0; found < count; node = node->links[0].node, ++size) {
        if (node->link_count != 1 || !node->links[0].subtree.ptr)
            return pop_children_anyhow(stack, version, count);
        found += !ts_subtree_extra(node->links[0].subtree);
    }
    const size_t bytes = ts_subtree_alloc_size(size);
    SubtreeArray children = {ts_malloc(bytes), size, (uint32_t)(bytes / sizeof(Subtree))};
    for (node = top; size > 0; node = node->links[0].node) {
        children.contents[--size] = node->links[0].subtree;
        ts_subtree_retain(node->links[0].subtree);
    }
    const StackSlice slice = {children, ts_stack__add_version(stack, version, node)};
    array_clear(&stack->slices);
    array_push(&stack->slices, slice);
    return stack->slices;
}
