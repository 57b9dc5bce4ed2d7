clonewheel_library(user_languages
    SOURCES data_file.cpp grammar_library.cpp user_languages.cpp
    PRIVATE clonewheel::files clonewheel::tokenizer clonewheel_runtime ${CMAKE_DL_LIBS})
