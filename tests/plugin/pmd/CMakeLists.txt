clonewheel_test(pmd SOURCES server_test.cpp LIBRARIES clonewheel::pmd)

find_package(Python3 3.10 COMPONENTS Interpreter)
if(NOT TARGET clonewheel_pmd_jar OR NOT Python3_FOUND)
    return()
endif()
get_target_property(jar clonewheel_pmd_jar JAR_FILE)
add_test(NAME pmd.cpd COMMAND Python3::Interpreter -B -m unittest test_cpd
         WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
set_tests_properties(pmd.cpd PROPERTIES TIMEOUT 300
    ENVIRONMENT "CLONEWHEEL=$<TARGET_FILE:clonewheel>;CLONEWHEEL_PMD_JAR=${jar};PMD_HOME=${CLONEWHEEL_PMD_HOME}")
