include(Grammars)

file(GLOB language_files CONFIGURE_DEPENDS languages/*.lang)
clonewheel_grammars(clonewheel_grammars ${language_files})

file(READ languages/common.conventions conventions)
file(CONFIGURE OUTPUT generated/embedded_conventions.inc CONTENT "R\"lang(@conventions@)lang\"\n" @ONLY)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS languages/common.conventions)

clonewheel_library(languages
    SOURCES languages/description.cpp languages/language.cpp
    PUBLIC clonewheel::corpus
    PRIVATE clonewheel_grammars)

add_subdirectory(tokenizer)
add_subdirectory(git)
add_subdirectory(files)
add_subdirectory(documents)
add_subdirectory(user_languages)
