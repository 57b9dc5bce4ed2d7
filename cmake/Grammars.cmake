# tree-sitter and its grammars. Which grammars there are is said by the files in parsers/languages.
include_guard(GLOBAL)
include(NpmPackages)

clonewheel_npm_package(CLONEWHEEL_TREE_SITTER_PACKAGE NAME tree-sitter VERSION 0.25.1
    SHA256 07aeba8dd71630e7e72b2d4ca3bd2680c3471824100cc5ebff44e78a6ed0b6d3
    FILES LICENSE vendor/tree-sitter/lib/*)
set(CLONEWHEEL_TREE_SITTER_DIR ${CLONEWHEEL_TREE_SITTER_PACKAGE}/vendor/tree-sitter/lib
    CACHE INTERNAL "For the tokenizer, and for the licences that are installed")

# Sets VARIABLE to the words after `KEY =` in a language's file.
function(_clonewheel_language_words variable file key)
    file(STRINGS ${file} lines REGEX "^${key} *=")
    string(REGEX REPLACE "${key} *= *" "" words "${lines}")
    string(REGEX REPLACE " +" ";" words "${words}")
    set(${variable} "${words}" PARENT_SCOPE)
endfunction()

# clonewheel_grammars(TARGET FILE...)
# The static library TARGET with the grammars that the languages' FILEs name. Its header embedded_languages.inc
# has the text of each file, and each grammar's entry point. Its property LICENSES lists the licence files,
# and EXTENSIONS those of all languages.
function(clonewheel_grammars target)
    add_library(${target} STATIC)
    file(GLOB licenses ${CLONEWHEEL_TREE_SITTER_PACKAGE}/LICENSE*)
    foreach(file ${ARGN})
        foreach(key package sha256 grammars extensions)
            _clonewheel_language_words(${key} ${file} ${key})
        endforeach()
        list(APPEND all_extensions ${extensions})
        cmake_path(GET file STEM language)
        file(READ ${file} text)
        string(APPEND entries "CLONEWHEEL_LANGUAGE(\"${language}\", R\"lang(${text})lang\")\n")
        if(NOT package)  # it has no grammar, or another language's
            continue()
        endif()
        list(POP_FRONT package name version)
        clonewheel_npm_package(root NAME ${name} VERSION ${version} SHA256 ${sha256}
                               FILES LICENSE* *src/*.c *.h)
        file(GLOB license ${root}/LICENSE*)
        list(APPEND licenses ${license})
        foreach(grammar ${grammars})
            set(folder ${root}/src)
            string(REGEX REPLACE ".*_" "" last_word ${grammar})
            foreach(own ${root}/${grammar}/src ${root}/grammars/${last_word}/src)
                if(EXISTS ${own})
                    set(folder ${own})
                endif()
            endforeach()
            file(GLOB sources ${folder}/parser.c ${folder}/scanner.c)
            target_sources(${target} PRIVATE ${sources})
            set_source_files_properties(${sources} PROPERTIES INCLUDE_DIRECTORIES ${folder})
            set_source_files_properties(${folder}/parser.c PROPERTIES
                COMPILE_OPTIONS "-include;${PROJECT_SOURCE_DIR}/parsers/languages/lexer_steps.h")
            # Unlike the tables, a scanner is written by hand, and is quick to compile.
            set_property(SOURCE ${folder}/scanner.c PROPERTY COMPILE_OPTIONS
                -include${PROJECT_SOURCE_DIR}/parsers/languages/no_locale.h
                -include${PROJECT_SOURCE_DIR}/parsers/languages/nonzero_calloc.h
                $<$<BOOL:${CLONEWHEEL_SANITIZE}>:-fsanitize=address>
                $<$<BOOL:${CLONEWHEEL_FUZZ}>:-fsanitize=fuzzer-no-link>)
            string(APPEND entries "CLONEWHEEL_GRAMMAR(${grammar})\n")
        endforeach()
    endforeach()
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${ARGN})

    set(generated ${CMAKE_CURRENT_BINARY_DIR}/generated)
    file(CONFIGURE OUTPUT ${generated}/embedded_languages.inc CONTENT "@entries@" @ONLY)
    target_include_directories(${target} SYSTEM INTERFACE ${generated})
    # These are 170 MB of generated tables: the same cheap flags serve every kind of build.
    target_compile_options(${target} PRIVATE -O1 -g0 -w -fno-lto)
    target_compile_definitions(${target} PRIVATE NDEBUG TREE_SITTER_HIDE_SYMBOLS)
    set_target_properties(${target} PROPERTIES C_STANDARD 11 INTERPROCEDURAL_OPTIMIZATION OFF
                                               EXPORT_COMPILE_COMMANDS OFF LICENSES "${licenses}"
                                               EXTENSIONS "${all_extensions}")
endfunction()
