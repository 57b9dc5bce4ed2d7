# Checks that Clonewheel, as a subproject, leaves the project around it as it was.

function(describe_settings result)
    foreach(name CMAKE_BUILD_TYPE CMAKE_C_FLAGS CMAKE_C_FLAGS_RELEASE CMAKE_CXX_STANDARD CMAKE_MODULE_PATH
                 CMAKE_EXPORT_COMPILE_COMMANDS CMAKE_INSTALL_PREFIX CMAKE_POSITION_INDEPENDENT_CODE
                 CMAKE_PROJECT_VERSION CMAKE_RUNTIME_OUTPUT_DIRECTORY BUILD_SHARED_LIBS BUILD_TESTING)
        string(APPEND text "  ${name}=${${name}}\n")
    endforeach()
    foreach(name COMPILE_DEFINITIONS COMPILE_OPTIONS INCLUDE_DIRECTORIES LINK_OPTIONS)
        get_directory_property(value ${name})
        string(APPEND text "  ${name}=${value}\n")
    endforeach()
    set(${result} "${text}" PARENT_SCOPE)
endfunction()

macro(remember_settings)
    describe_settings(settings_before)
endmacro()

function(check_settings_are_unchanged)
    describe_settings(settings_after)
    if(NOT settings_after STREQUAL settings_before)
        message(FATAL_ERROR "Clonewheel changed this project's settings from\n${settings_before}to\n${settings_after}")
    endif()
    if(EXISTS ${CMAKE_BINARY_DIR}/CPackConfig.cmake)
        message(FATAL_ERROR "Clonewheel wrote ${CMAKE_BINARY_DIR}/CPackConfig.cmake, which is this project's")
    endif()
endfunction()

function(check_optional_parts_are_off)
    foreach(target clonewheel-gui clonewheel_kate clonewheel_pmd_jar base_test)
        if(TARGET ${target})
            message(FATAL_ERROR "Clonewheel added the target ${target}, which this project did not ask for")
        endif()
    endforeach()
endfunction()
