find_program(KATE_PROGRAM kate)
find_program(XVFB_RUN_PROGRAM xvfb-run)
find_program(DBUS_RUN_SESSION_PROGRAM dbus-run-session)
if(NOT KATE_PROGRAM OR NOT XVFB_RUN_PROGRAM OR NOT DBUS_RUN_SESSION_PROGRAM)
    message(STATUS "Leaving out the test of the Kate plugin: it needs kate, xvfb-run and dbus-run-session")
    return()
endif()
if(CLONEWHEEL_SANITIZE)
    message(STATUS "Leaving out the test of the Kate plugin: Kate cannot load a plugin built with ASan")
    return()
endif()
get_target_property(major clonewheel_kate FRAMEWORKS_VERSION)
get_target_property(subfolder clonewheel_kate PLUGIN_SUBFOLDER)
find_package(Qt${major} REQUIRED QUIET COMPONENTS Test Widgets)
find_package(KF${major}TextEditor REQUIRED QUIET)

add_library(kate_probe MODULE probe.cpp)
target_link_libraries(kate_probe PRIVATE KF${major}::TextEditor Qt${major}::Test Qt${major}::Widgets fmt::fmt)
target_compile_options(kate_probe PRIVATE -O0)
clonewheel_own_code(kate_probe)
target_compile_options(kate_probe PRIVATE -Wno-conversion)  # the QTRY macros of Qt 6.8 narrow a long
add_dependencies(kate_probe clonewheel_kate)
set_target_properties(kate_probe PROPERTIES
    AUTOMOC ON
    PREFIX ""
    LIBRARY_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR}/plugins/${subfolder})

add_test(NAME gui.kate COMMAND ${CMAKE_CURRENT_SOURCE_DIR}/run_kate.sh)
set_tests_properties(gui.kate PROPERTIES TIMEOUT 300
    ENVIRONMENT QT_PLUGIN_PATH=${PROJECT_BINARY_DIR}/lib/qt${major}/plugins:${CMAKE_CURRENT_BINARY_DIR}/plugins)
