# The settings that all of the project's own targets share.

# These two reach beyond this folder, so they are left to a project that takes this one in.
if(PROJECT_IS_TOP_LEVEL)
    if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
        set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
    endif()
    set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_VISIBILITY_INLINES_HIDDEN ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

if(CLONEWHEEL_SANITIZE)
    add_link_options(-fsanitize=address,undefined)
endif()

# Gives TARGET the sanitizers, and the counters that guide a fuzzer, if this build has them.
function(clonewheel_instrument target)
    if(CLONEWHEEL_SANITIZE)
        target_compile_options(${target} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all)
        # Optimizing instrumented code takes three times as long, which is more than it saves in the tests.
        target_compile_options(${target} PRIVATE $<$<AND:$<COMPILE_LANGUAGE:CXX>,$<NOT:$<BOOL:${CLONEWHEEL_FUZZ}>>>:-Og>)
        target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS CLONEWHEEL_SANITIZE)
    endif()
    if(CLONEWHEEL_FUZZ)
        target_compile_options(${target} PRIVATE -fsanitize=fuzzer-no-link)
    endif()
endfunction()

# Most of the time that a small file takes goes into headers and templates that its neighbours use too. So the
# C++ files of TARGET that share a folder are compiled as one, and their local names must differ.
function(clonewheel_compile_by_folder target)
    get_target_property(sources ${target} SOURCES)
    list(FILTER sources INCLUDE REGEX "\\.cpp$")
    list(LENGTH sources count)
    if(NOT CLONEWHEEL_UNITY OR count LESS 2)
        return()
    endif()
    foreach(source ${sources})
        cmake_path(ABSOLUTE_PATH source)
        cmake_path(GET source PARENT_PATH folder)
        cmake_path(GET folder FILENAME name)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${name})
    endforeach()
    set_target_properties(${target} PROPERTIES
        UNITY_BUILD ON
        UNITY_BUILD_MODE GROUP
        UNITY_BUILD_CODE_BEFORE_INCLUDE "// NOLINTNEXTLINE(bugprone-suspicious-include)")
endfunction()

# Gives TARGET the project's warnings, sanitizers and include root.
function(clonewheel_own_code target)
    clonewheel_compile_by_folder(${target})
    target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
    target_compile_options(${target} PRIVATE
        -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wno-missing-field-initializers
        $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>  # GCC 12 sees overlaps in std::string that are not there
        $<$<COMPILE_LANG_AND_ID:CXX,GNU>:-Wno-subobject-linkage>  # it takes the files of a unity build for headers
        $<$<BOOL:${CLONEWHEEL_WERROR}>:-Werror>)
    clonewheel_instrument(${target})
endfunction()

# clonewheel_library(NAME SOURCES file... [PUBLIC library...] [PRIVATE library...])
# One folder's code, as the static library clonewheel::NAME.
function(clonewheel_library name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;PUBLIC;PRIVATE")
    add_library(clonewheel_${name} STATIC ${arg_SOURCES})
    add_library(clonewheel::${name} ALIAS clonewheel_${name})
    target_link_libraries(clonewheel_${name} PUBLIC ${arg_PUBLIC} PRIVATE ${arg_PRIVATE})
    clonewheel_own_code(clonewheel_${name})
endfunction()
