// tree-sitter makes each reduction on a new version of its stack, and then drops the old one. Where the
// grammar leaves no choice, and no other reading shares the nodes, that is done here in place. Most of a
// parse is such reductions. A part of runtime.c.
#pragma once

static inline bool is_forced_reduction(const TableEntry* entry) {
    if (entry->action_count == 0 || entry->actions[0].type != TSParseActionTypeReduce) return false;
    if (entry->action_count == 1) return true;
    // The parser passes over a shift that is marked as a repetition.
    return entry->action_count == 2 && entry->actions[1].type == TSParseActionTypeShift &&
           entry->actions[1].shift.repetition;
}

/// Whether the top `count` nodes form a line of plain subtrees that nothing else points into, and are any.
static inline bool can_take(const StackNode* node, uint32_t count) {
    if (count == 0) return false;
    for (; count > 0; --count, node = node->links[0].node) {
        if (node->ref_count != 1 || node->link_count != 1) return false;
        if (!node->links[0].subtree.ptr || ts_subtree_extra(node->links[0].subtree)) return false;
    }
    return true;
}

/// Adds what a child means to its parent. ts_subtree_summarize_children() also works out what only the
/// editing and the reuse of a tree need.
static inline void add_child(SubtreeHeapData* parent, Subtree child, bool has_alias) {
    const bool is_visible = has_alias || ts_subtree_visible(child);
    parent->visible_child_count += is_visible;
    parent->visible_descendant_count += is_visible;
    if (child.data.is_inline) {
        parent->error_cost += ts_subtree_error_cost(child);
        return;
    }
    if (child.ptr->symbol != ts_builtin_sym_error_repeat) parent->error_cost += ts_subtree_error_cost(child);
    parent->has_external_tokens |= child.ptr->has_external_tokens;
    if (child.ptr->child_count == 0) return;
    parent->dynamic_precedence += child.ptr->dynamic_precedence;
    parent->visible_descendant_count += child.ptr->visible_descendant_count;
    if (!is_visible) parent->visible_child_count += child.ptr->visible_child_count;
}

/// Makes the node of a reduction of one or more children, none of them an extra.
static inline Subtree parent_of(Subtree* children, TSParseAction action, const TSLanguage* grammar) {
    const uint32_t count = action.reduce.child_count;
    const TSSymbolMetadata metadata = grammar->symbol_metadata[action.reduce.symbol];
    const TSSymbol* const aliases = ts_language_alias_sequence(grammar, action.reduce.production_id);
    SubtreeHeapData* const parent = (SubtreeHeapData*)(children + count);
    *parent = (SubtreeHeapData){.ref_count = 1,
                                .padding = ts_subtree_padding(children[0]),
                                .size = ts_subtree_size(children[0]),
                                .child_count = count,
                                .symbol = action.reduce.symbol,
                                .visible = metadata.visible,
                                .named = metadata.named,
                                .dynamic_precedence = action.reduce.dynamic_precedence,
                                .production_id = action.reduce.production_id};
    for (uint32_t at = 0; at < count; ++at) {
        if (at > 0) parent->size = length_add(parent->size, ts_subtree_total_size(children[at]));
        add_child(parent, children[at], aliases && aliases[at] && ts_subtree_symbol(children[at]) != 0);
    }
    return (Subtree){.ptr = parent};
}

/// Replaces the top nodes by their parent. That ends where they did, so it can keep the topmost's place.
static inline void reduce_in_place(Stack* stack, TSParseAction action, const TSLanguage* grammar) {
    StackNode* const top = stack->heads.contents[0].node;
    Subtree* const children = ts_malloc(ts_subtree_alloc_size(action.reduce.child_count));
    StackNode* below = top;
    for (uint32_t child = action.reduce.child_count; child-- > 0; below = below->links[0].node) {
        children[child] = below->links[0].subtree;
        if (below != top) array_push(&stack->node_pool, below);
    }
    const Subtree parent = parent_of(children, action, grammar);
    top->state = ts_language_lookup(grammar, below->state, action.reduce.symbol);
    top->links[0] = (StackLink){below, parent, false};
    top->error_cost = below->error_cost + parent.ptr->error_cost;
    top->node_count = below->node_count + parent.ptr->visible_descendant_count + parent.ptr->visible;
    top->dynamic_precedence = below->dynamic_precedence + parent.ptr->dynamic_precedence;
}

/// Runs before the parser acts on `entry`, and leaves the state and the entry that it would have come to.
__attribute__((flatten)) static void reduce_while_forced(TSParser* parser, Subtree lookahead,
                                                         TSStateId* state, TableEntry* entry) {
    Stack* const stack = parser->stack;
    if (!active || !lookahead.ptr || stack->heads.size != 1) return;
    const StackNode* const top = stack->heads.contents[0].node;
    const TSSymbol next = ts_subtree_leaf_symbol(lookahead);
    while (is_forced_reduction(entry) && can_take(top, entry->actions[0].reduce.child_count)) {
        reduce_in_place(stack, entry->actions[0], parser->language);
        *state = top->state;
        ts_language_table_entry(parser->language, *state, next, entry);
        ++active->steps;
    }
}
