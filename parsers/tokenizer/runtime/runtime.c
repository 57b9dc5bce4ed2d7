// tree-sitter's sources are included here as one unit, with a few of their macros and helpers replaced, and
// three calls put in by the build. That relies on the internals of the pinned version; a test holds the nodes
// that come out against those of the public cursor. Outside cw_runtime_parse, the public functions work as
// usual.
#include "parsers/tokenizer/runtime/runtime.h"

#include <setjmp.h>

#include "parsers/tokenizer/runtime/arena.h"

enum {
    kStepsPerProgressCall = 100,  // tree-sitter's own interval
    kReadBytes = 4096,            // handed to the lexer at a time, so that reading ahead can be counted
    kReadBytesPerStep = 64,
    kAllocatedBytesPerStep = 128,
    kMaxStackBytes = 128 << 10,
    kLookupSlotBits = 14,
};

typedef struct {
    uint32_t key;  // a state and a symbol; state 0 is never looked up here
    uint16_t value;
} LookupSlot;

struct CwRuntime {
    Arena arena;
    const struct CwRequest* request;
    struct TSParser* parser;
    uint64_t steps;
    enum CwStatus status;
    jmp_buf escape;
    uintptr_t stack_floor;
    struct GrammarCache* caches;  // a list, which starts with that of the grammar in use
    LookupSlot* lookups;          // of that one
};

static _Thread_local struct CwRuntime* active;

static _Noreturn void give_up(enum CwStatus status) {
    if (active->status != CwStopped) active->status = status;
    longjmp(active->escape, 1);
}

// Memory comes from the arena. Taking it counts as work, since recovery from errors has loops that report
// no progress.

static inline uint64_t steps_taken(const struct CwRuntime* runtime) {
    return runtime->steps + runtime->arena.churned / kAllocatedBytesPerStep;
}

static inline void* checked(void* block) {
    if (!block) give_up(active->arena.held > active->arena.max_held ? CwTooLarge : CwOutOfMemory);
    if (steps_taken(active) > active->request->max_steps) give_up(CwTooManySteps);
    return block;
}

#define ts_malloc(size) (active ? checked(arena_allocate(&active->arena, size)) : malloc(size))
#define ts_calloc(count, size) memset(ts_malloc((count) * (size)), 0, (count) * (size))
#define ts_realloc(block, size) \
    (active ? checked(arena_reallocate(&active->arena, block, size)) : realloc(block, size))
#define ts_free(block) (active ? arena_free(&active->arena, block) : free(block))

// No tree is shared between threads, so its counts of references need not be atomic.

#define TREE_SITTER_ATOMIC_H_
#define atomic_load(place) (*(place))
#define atomic_inc(place) (++*(place))
#define atomic_dec(place) (--*(place))

// Some scanners write a few bytes more state than they should, when nesting is deep. They get room for it.

#include <subtree.h>
#undef TREE_SITTER_SERIALIZATION_BUFFER_SIZE
#define TREE_SITTER_SERIALIZATION_BUFFER_SIZE 2048

// Most states of a grammar are lists to be searched. A small cache answers for those that a text keeps to.

#define ts_language_lookup search_state
#define ts_language_has_actions search_state_for_actions
#include <language.h>
#undef ts_language_lookup
#undef ts_language_has_actions
#define ts_language_has_actions(grammar, state, symbol) (ts_language_lookup(grammar, state, symbol) != 0)

static inline uint16_t ts_language_lookup(const TSLanguage* grammar, TSStateId state, TSSymbol symbol) {
    if (state < grammar->large_state_count || !active) return search_state(grammar, state, symbol);
    const uint32_t key = (uint32_t)state << 16 | symbol;
    LookupSlot* slot = &active->lookups[key * 0x9e3779b1U >> (32 - kLookupSlotBits)];
    if (slot->key != key) *slot = (LookupSlot){key, search_state(grammar, state, symbol)};
    return slot->value;
}

// NOLINTBEGIN(bugprone-suspicious-include)
#include <get_changed_ranges.c>
#include <language.c>
#include <lexer.c>
#include <node.c>
#include <subtree.c>
#include <tree.c>
#include <tree_cursor.c>
#include <wasm_store.c>

// The one function that recurses in a parse, stack_node_release, starts with an assertion: there the depth
// of the call stack is watched.

static inline void watch_stack(void) {
    if (active && (uintptr_t)__builtin_frame_address(0) < active->stack_floor) give_up(CwTooDeep);
}

#undef ts_assert
#define ts_assert(condition) ((void)(condition), watch_stack())
#include <stack.c>
#undef ts_assert
#define ts_assert(condition) ((void)(condition))

#include "parsers/tokenizer/runtime/lex_table.h"

/// What has been worked out from one grammar.
typedef struct GrammarCache {
    struct GrammarCache* next;
    const TSLanguage* grammar;
    LookupSlot lookups[1 << kLookupSlotBits];
    LexTable lex_fn;
    LexTable keyword_lex_fn;
} GrammarCache;

#define run_lexer(parser, lex, state) \
    lex_by_table(active ? &active->caches->lex : NULL, (parser)->language->lex, &(parser)->lexer, state)

#include "parsers/tokenizer/runtime/shortcuts.h"
#define ts_stack_pop_count(stack, version, count) \
    (active ? pop_children(stack, version, count) : pop_children_anyhow(stack, version, count))
static void reduce_while_forced(TSParser* parser, Subtree lookahead, TSStateId* state, TableEntry* entry);
#include <parser_with_hook.c>
// NOLINTEND(bugprone-suspicious-include)

#include "parsers/tokenizer/runtime/flatten.h"
#include "parsers/tokenizer/runtime/reduce.h"

/// Says whether the parse must end. Only returns, since a grammar's scanner may be under way.
static bool spend(struct CwRuntime* runtime, uint64_t steps) {
    const struct CwRequest* request = runtime->request;
    runtime->steps += steps;
    if (steps_taken(runtime) > request->max_steps) runtime->status = CwTooManySteps;
    if (request->should_stop(request->context)) runtime->status = CwStopped;
    return runtime->status != CwParsed;
}

static const char* read_text(void* payload, uint32_t offset, TSPoint point, uint32_t* size) {
    (void)point;
    struct CwRuntime* runtime = payload;
    const struct CwRequest* request = runtime->request;
    if (offset > request->size) offset = request->size;
    *size = request->size - offset < kReadBytes ? request->size - offset : kReadBytes;
    // A scanner may recurse, as OCaml's does for a comment within a comment. The end of the text stops it.
    if ((uintptr_t)__builtin_frame_address(0) < runtime->stack_floor) runtime->status = CwTooDeep;
    if (spend(runtime, *size / kReadBytesPerStep)) *size = 0;
    return request->text + offset;
}

static bool on_progress(TSParseState* state) {
    struct CwRuntime* runtime = state->payload;
    // The last stage balances the finished tree, for the sake of later edits. It alone leaves this list
    // filled.
    const bool is_balancing = runtime->parser->tree_pool.tree_stack.size > 0;
    return is_balancing || spend(runtime, kStepsPerProgressCall);
}

static void choose_cache(struct CwRuntime* runtime, const TSLanguage* grammar) {
    GrammarCache** link = &runtime->caches;
    while (*link && (*link)->grammar != grammar) link = &(*link)->next;
    GrammarCache* const cache = *link ? *link : calloc(1, sizeof(GrammarCache));
    if (!cache) give_up(CwOutOfMemory);
    *link = cache->next;
    cache->next = runtime->caches;
    cache->grammar = grammar;
    runtime->caches = cache;
    runtime->lookups = cache->lookups;
}

static void parse(struct CwRuntime* runtime, struct CwResult* result) {
    const struct CwRequest* request = runtime->request;
    choose_cache(runtime, request->grammar);
    runtime->parser = ts_parser_new();
    runtime->parser->lexer.data.advance = advance_lexer;
    ts_parser_set_language(runtime->parser, request->grammar);
    const TSInput input = {runtime, read_text, TSInputEncodingUTF8, NULL};
    const TSTree* tree =
        ts_parser_parse_with_options(runtime->parser, NULL, input, (TSParseOptions){runtime, on_progress});
    if (runtime->status != CwParsed) return;
    const Subtree root = tree ? tree->root : runtime->parser->finished_tree;
    const NodeArray nodes = flatten(root, request->origin, request->grammar);
    result->nodes = nodes.contents;
    result->node_count = nodes.size;
    result->damage = ts_subtree_error_cost(root);
}

struct CwResult cw_runtime_parse(struct CwRuntime* runtime, const struct CwRequest* request) {
    arena_reset(&runtime->arena);
    runtime->arena.max_held = request->max_memory;
    runtime->request = request;
    runtime->parser = NULL;
    runtime->steps = 0;
    runtime->status = CwParsed;
    runtime->stack_floor = (uintptr_t)__builtin_frame_address(0) - kMaxStackBytes;

    struct CwResult result = {CwParsed, NULL, 0, 0, 0};
    active = runtime;
    if (setjmp(runtime->escape) == 0) parse(runtime, &result);
    if (runtime->parser) ts_parser__external_scanner_destroy(runtime->parser);  // not in the arena
    active = NULL;
    result.status = runtime->status;
    result.steps = steps_taken(runtime);
    return result;
}

uint16_t cw_kind_of(const TSLanguage* grammar, uint16_t symbol) {
    return ts_language_public_symbol(grammar, symbol);
}

struct CwRuntime* cw_runtime_new(void) {
    return calloc(1, sizeof(struct CwRuntime));
}

void cw_runtime_trim(struct CwRuntime* runtime) {
    arena_trim(&runtime->arena, kArenaKeptChunks);
}

void cw_runtime_delete(struct CwRuntime* runtime) {
    arena_trim(&runtime->arena, 0);
    for (GrammarCache* next; runtime->caches; runtime->caches = next) {
        next = runtime->caches->next;
        free(runtime->caches);
    }
    free(runtime);
}
