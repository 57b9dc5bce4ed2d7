if(NOT CLONEWHEEL_BENCH)
    return()
endif()
pkg_check_modules(DIVSUFSORT REQUIRED IMPORTED_TARGET libdivsufsort)
add_custom_target(benchmarks)

# clonewheel_bench(NAME LIBRARY...)
# The program bench_NAME, from NAME.cpp. scripts/bench runs these.
function(clonewheel_bench name)
    add_executable(bench_${name} ${name}.cpp)
    target_link_libraries(bench_${name} PRIVATE ${ARGN})
    clonewheel_own_code(bench_${name})
    add_dependencies(benchmarks bench_${name})
endfunction()

clonewheel_bench(p_string clonewheel::documents clonewheel::pbwt)
clonewheel_bench(find clonewheel::engine)
clonewheel_bench(index clonewheel::pbwt PkgConfig::DIVSUFSORT)
clonewheel_bench(tree_sitter clonewheel::languages clonewheel_tree_sitter)
