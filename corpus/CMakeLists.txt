clonewheel_library(corpus
    SOURCES corpus.cpp layout.cpp tables.cpp token.cpp vocabulary.cpp
    PUBLIC clonewheel::base)
