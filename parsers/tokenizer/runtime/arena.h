// The memory of one parse. Small blocks are cut from chunks and recycled by size, large ones come from
// malloc, and all are dropped at once: no tree is taken apart, and a parse may be abandoned at any point.
#pragma once

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

// AddressSanitizer knows nothing of blocks within a chunk. So all of a chunk is poisoned but the bytes that
// were asked for, and the arena's own notes there are read and written by functions that are not checked.
#ifdef CLONEWHEEL_SANITIZE
#include <sanitizer/asan_interface.h>
#define ARENA_UNCHECKED __attribute__((no_sanitize_address, noinline))
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(start, size) ((void)0)
#define ARENA_UNCHECKED inline
#endif

enum {
    kArenaGrain = 8,
    kArenaMaxSmall = 1024,
    kArenaChunkBytes = 1 << 18,
    kArenaKeptChunks = 4,  // from one parse to the next
};

typedef struct ArenaChunk {
    struct ArenaChunk* next;
    char bytes[kArenaChunkBytes];
} ArenaChunk;

/// Stands before a large block. Like a small block, that has its capacity just before it.
typedef struct ArenaLarge {
    struct ArenaLarge* previous;
    struct ArenaLarge* next;
    uint64_t capacity;
} ArenaLarge;

typedef struct {
    char* top;
    char* limit;
    void* recycled[kArenaMaxSmall / kArenaGrain + 1];  // by capacity; each block points to the next
    ArenaChunk* chunks;
    ArenaChunk** unused;  // the link to the first chunk that this parse has not touched
    ArenaLarge* large;
    uint64_t held;     // bytes in use, counted by whole chunks
    uint64_t churned;  // bytes of all blocks so far
    uint64_t max_held;
} Arena;

static ARENA_UNCHECKED uint64_t arena_capacity(const void* block) {
    return ((const uint64_t*)block)[-1];
}

static void arena_reset(Arena* arena) {
    for (ArenaLarge* next; arena->large; arena->large = next) {
        next = arena->large->next;
        free(arena->large);
    }
    for (ArenaChunk* chunk = arena->chunks; chunk; chunk = chunk->next)
        ASAN_POISON_MEMORY_REGION(chunk->bytes, kArenaChunkBytes);
    *arena = (Arena){.chunks = arena->chunks, .unused = &arena->chunks};
}

/// Resets the arena, and frees all but the first `kept` chunks.
static void arena_trim(Arena* arena, unsigned kept) {
    arena_reset(arena);
    ArenaChunk** link = &arena->chunks;
    for (; *link && kept > 0; --kept) link = &(*link)->next;
    for (ArenaChunk* next; *link; *link = next) {
        next = (*link)->next;
        free(*link);
    }
}

static __attribute__((noinline)) void* arena_allocate_large(Arena* arena, size_t size) {
    arena->held += size;
    ArenaLarge* large = arena->held > arena->max_held ? NULL : malloc(sizeof(ArenaLarge) + size);
    if (!large) return NULL;
    *large = (ArenaLarge){NULL, arena->large, size};
    if (large->next) large->next->previous = large;
    arena->large = large;
    return large + 1;
}

static __attribute__((noinline)) void arena_free_large(Arena* arena, void* block) {
    ArenaLarge* large = (ArenaLarge*)block - 1;
    *(large->previous ? &large->previous->next : &arena->large) = large->next;
    if (large->next) large->next->previous = large->previous;
    arena->held -= large->capacity;
    free(large);
}

static __attribute__((noinline)) ArenaChunk* arena_take_chunk(Arena* arena) {
    arena->held += kArenaChunkBytes;
    if (arena->held > arena->max_held) return NULL;
    ArenaChunk* chunk = *arena->unused;
    if (!chunk) {
        chunk = *arena->unused = malloc(sizeof(ArenaChunk));
        if (!chunk) return NULL;
        chunk->next = NULL;
        ASAN_POISON_MEMORY_REGION(chunk->bytes, kArenaChunkBytes);
    }
    arena->unused = &chunk->next;
    arena->top = chunk->bytes;
    arena->limit = chunk->bytes + kArenaChunkBytes;
    return chunk;
}

/// Null if memory runs out, or `held` passes `max_held`.
static ARENA_UNCHECKED void* arena_allocate(Arena* arena, size_t size) {
    arena->churned += size;
    if (size > kArenaMaxSmall) return arena_allocate_large(arena, size);
    const size_t grains = size == 0 ? 1 : (size + kArenaGrain - 1) / kArenaGrain;
    void* block = arena->recycled[grains];
    if (block) {
        arena->recycled[grains] = *(void**)block;
        ASAN_UNPOISON_MEMORY_REGION(block, size);
        return block;
    }
    const size_t taken = sizeof(uint64_t) + grains * kArenaGrain;
    if ((size_t)(arena->limit - arena->top) < taken && !arena_take_chunk(arena)) return NULL;
    uint64_t* header = (uint64_t*)arena->top;
    arena->top += taken;
    *header = grains * kArenaGrain;
    ASAN_UNPOISON_MEMORY_REGION(header + 1, size);
    return header + 1;
}

static ARENA_UNCHECKED void arena_free(Arena* arena, void* block) {
    if (!block) return;
    const uint64_t capacity = arena_capacity(block);
    if (capacity > kArenaMaxSmall) {
        arena_free_large(arena, block);
    } else {
        *(void**)block = arena->recycled[capacity / kArenaGrain];
        arena->recycled[capacity / kArenaGrain] = block;
        ASAN_POISON_MEMORY_REGION(block, capacity);
    }
}

static inline void* arena_reallocate(Arena* arena, void* block, size_t size) {
    if (block && size <= arena_capacity(block)) {
        ASAN_UNPOISON_MEMORY_REGION(block, size);
        return block;
    }
    void* grown = arena_allocate(arena, size);
    if (grown && block) {
        ASAN_UNPOISON_MEMORY_REGION(block, arena_capacity(block));
        memcpy(grown, block, arena_capacity(block));
        arena_free(arena, block);
    }
    return grown;
}
