# A project of its own that uses Clonewheel. It takes an installed one by find_package, or, if it is given a
# GIT_URL and a GIT_TAG, the sources by FetchContent.
cmake_minimum_required(VERSION 3.25)
project(UsesClonewheel VERSION 7.0 LANGUAGES C)

if(GIT_URL)
    include(FetchContent)
    include(Unchanged.cmake)
    remember_settings()
    FetchContent_Declare(Clonewheel GIT_REPOSITORY ${GIT_URL} GIT_TAG ${GIT_TAG})
    FetchContent_MakeAvailable(Clonewheel)
    check_settings_are_unchanged()
    check_optional_parts_are_off()
else()
    find_package(Clonewheel 0.1 REQUIRED)
endif()

add_executable(uses_clonewheel uses_clonewheel.c)
target_link_libraries(uses_clonewheel PRIVATE Clonewheel::library)
add_custom_command(TARGET uses_clonewheel POST_BUILD COMMAND Clonewheel::cli --version)
