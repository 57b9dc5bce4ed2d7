clonewheel_library(documents
    SOURCES document_cache.cpp document_parser.cpp
    PUBLIC clonewheel::files clonewheel::tokenizer)
