# tree-sitter as it comes, for benchmarks to measure against. Link it or the tokenizer, not both.
add_library(clonewheel_tree_sitter STATIC EXCLUDE_FROM_ALL ${CLONEWHEEL_TREE_SITTER_DIR}/src/lib.c)
add_library(clonewheel_runtime STATIC runtime/runtime.c)
foreach(target clonewheel_tree_sitter clonewheel_runtime)
    target_include_directories(${target} SYSTEM PUBLIC ${CLONEWHEEL_TREE_SITTER_DIR}/include
                                                PRIVATE ${CLONEWHEEL_TREE_SITTER_DIR}/src)
    target_compile_definitions(${target} PUBLIC TREE_SITTER_HIDE_SYMBOLS PRIVATE NDEBUG _DEFAULT_SOURCE)
    target_compile_options(${target} PRIVATE -O3 -fno-strict-aliasing)  # its arrays are cast to one type
    set_target_properties(${target} PROPERTIES C_STANDARD 11 INTERPROCEDURAL_OPTIMIZATION OFF)
endforeach()
set_target_properties(clonewheel_tree_sitter PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

# The places where a macro cannot reach: a call of runtime/reduce.h, in the loop over parse actions, and one
# of runtime/lex_table.h for each of the two lexers.
file(READ ${CLONEWHEEL_TREE_SITTER_DIR}/src/parser.c parser)
set(anchor "bool did_reduce = false;")
string(REPLACE "${anchor}" "reduce_while_forced(self, lookahead, &state, &table_entry); ${anchor}"
       parser "${parser}")
string(REGEX REPLACE "self->language->([a-z_]*lex_fn)\\(&self->lexer.data," "run_lexer(self, \\1,"
       parser "${parser}")
file(CONFIGURE OUTPUT generated/parser_with_hook.c CONTENT "@parser@" @ONLY)
target_include_directories(clonewheel_runtime SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
target_include_directories(clonewheel_runtime PRIVATE ${PROJECT_SOURCE_DIR})
clonewheel_instrument(clonewheel_runtime)
if(CLONEWHEEL_FUZZ)
    # It compares states, not text, so watching that teaches a fuzzer nothing, and takes half of its time.
    target_compile_options(clonewheel_runtime PRIVATE -fno-sanitize-coverage=trace-cmp)
endif()
if(CMAKE_C_COMPILER_ID STREQUAL "GNU" AND NOT CLONEWHEEL_SANITIZE)
    # Left to itself, GCC calls tree-sitter's smallest helpers, and clears each of its nodes with `rep stos`.
    target_compile_options(clonewheel_runtime PRIVATE
        -finline-limit=400 --param=inline-unit-growth=200 --param=large-function-growth=400
        $<$<STREQUAL:${CMAKE_SYSTEM_PROCESSOR},x86_64>:-mmemset-strategy=vector_loop:256:noalign,libcall:-1:noalign>)
endif()
target_compile_options(clonewheel_runtime PRIVATE -Wall -Wextra $<$<BOOL:${CLONEWHEEL_WERROR}>:-Werror>)

clonewheel_library(tokenizer
    SOURCES
        assemble.cpp inline_tests.cpp tokenizer.cpp
        braces/brace_lexer.cpp braces/statements.cpp
        c/c_lexer.cpp c/objective_c.cpp c/objective_outline.cpp c/outline.cpp
        lexemes/draft.cpp lexemes/markers.cpp lexemes/rules.cpp
        markup/embedded_elements.cpp markup/markup_reader.cpp markup/markup_rules.cpp
        markup/markup_parser.cpp markup/template_blocks.cpp markup/template_tags.cpp
        regions/fences.cpp regions/joiner.cpp
        powershell/extents.cpp powershell/reader.cpp
        runtime/parser.cpp
        sql/sql_lexer.cpp sql/statements.cpp
        styles/style_lexer.cpp
        trees/formatting.cpp trees/imports.cpp trees/lexeme_writer.cpp trees/masks.cpp trees/recovery.cpp
        trees/tree_reader.cpp
        units/guess.cpp units/units.cpp
    PUBLIC clonewheel::corpus clonewheel::languages
    PRIVATE clonewheel_runtime)
