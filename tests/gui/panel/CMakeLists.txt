# A test of the widgets or their models, with Qt Test and no display.
function(clonewheel_qt_test name)
    add_executable(gui_${name}_test ${name}_test.cpp)
    target_link_libraries(gui_${name}_test PRIVATE clonewheel::window Qt6::Test)
    target_compile_options(gui_${name}_test PRIVATE -O0)
    set_target_properties(gui_${name}_test PROPERTIES AUTOMOC ON)
    clonewheel_own_code(gui_${name}_test)
    target_compile_options(gui_${name}_test PRIVATE -Wno-conversion)  # the QTRY macros of Qt 6.8 narrow a long
    add_test(NAME gui.${name} COMMAND gui_${name}_test)
    set_tests_properties(gui.${name} PROPERTIES TIMEOUT 300 ENVIRONMENT
        "QT_QPA_PLATFORM=offscreen;LSAN_OPTIONS=suppressions=${CMAKE_CURRENT_SOURCE_DIR}/known_leaks.txt")
endfunction()

find_package(Qt6 REQUIRED QUIET COMPONENTS Test Widgets)
clonewheel_qt_test(model)
clonewheel_qt_test(panel)
clonewheel_qt_test(findings)
target_compile_definitions(gui_findings_test PRIVATE CLONEWHEEL_PROGRAM="$<TARGET_FILE:clonewheel>")
add_dependencies(gui_findings_test clonewheel)
clonewheel_qt_test(views)

add_test(NAME gui.version COMMAND clonewheel-gui --version)
set_tests_properties(gui.version PROPERTIES PASS_REGULAR_EXPRESSION "^clonewheel-gui ${PROJECT_VERSION}")

if(CLONEWHEEL_BENCH)
    add_executable(panel_bench panel_bench.cpp)
    target_link_libraries(panel_bench PRIVATE clonewheel::window Qt6::Test)
    clonewheel_own_code(panel_bench)
endif()
