find_package(Iconv REQUIRED)
pkg_check_modules(UCHARDET REQUIRED IMPORTED_TARGET uchardet)

clonewheel_library(files
    SOURCES
        patterns/glob.cpp patterns/path_patterns.cpp patterns/rules.cpp
        roles/attributes.cpp roles/conventions.cpp roles/licence.cpp roles/role_clues.cpp
        roles/role_finder.cpp
        text/contents.cpp text/decode.cpp text/content_checks.cpp
        trees/disk.cpp trees/snapshot_tree.cpp
        walk/discover.cpp walk/ignore.cpp
    PUBLIC clonewheel::corpus clonewheel::git clonewheel::languages
    PRIVATE Iconv::Iconv PkgConfig::UCHARDET)
