pkg_check_modules(UCHARDET REQUIRED IMPORTED_TARGET uchardet)

clonewheel_library(sources
    SOURCES attributes.cpp conventions.cpp decode.cpp discover.cpp glob.cpp ignore.cpp licence.cpp
            path_patterns.cpp read.cpp repository.cpp role_clues.cpp role_finder.cpp rules.cpp screen.cpp
    PUBLIC clonewheel::corpus clonewheel::languages clonewheel::tokenizer
    PRIVATE PkgConfig::UCHARDET)
