if(NOT CLONEWHEEL_TESTS)
    return()
endif()
find_package(GTest)
find_package(rapidcheck CONFIG QUIET)
if(NOT GTest_FOUND OR NOT rapidcheck_FOUND)
    message(STATUS "Leaving out the tests: they need GoogleTest and RapidCheck")
    return()
endif()
include(GoogleTest)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/tests/bin)

# clonewheel_test(NAME SOURCES file... LIBRARIES library...)
# The GoogleTest program NAME_test. RapidCheck gets a fixed seed, so that runs repeat.
function(clonewheel_test name)
    cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
    add_executable(${name}_test ${arg_SOURCES})
    target_link_libraries(${name}_test PRIVATE ${arg_LIBRARIES} GTest::gmock GTest::gtest_main rapidcheck)
    target_compile_definitions(${name}_test PRIVATE CLONEWHEEL_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    target_compile_options(${name}_test PRIVATE -O0)  # compiling a test takes far longer than running it
    clonewheel_own_code(${name}_test)
    gtest_discover_tests(${name}_test TEST_PREFIX ${name}. DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                         PROPERTIES ENVIRONMENT RC_PARAMS=seed=1 TIMEOUT 300)
endfunction()

foreach(folder base corpus parsers/tokenizer parsers/files index/pbwt index/archive index/clones plugin/engine
               plugin/reports plugin/library plugin/pmd gui end_to_end fuzz bench bench/accuracy)
    add_subdirectory(${folder})
endforeach()
