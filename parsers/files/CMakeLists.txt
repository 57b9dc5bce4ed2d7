find_package(Iconv REQUIRED)
find_package(nlohmann_json REQUIRED)
pkg_check_modules(UCHARDET REQUIRED IMPORTED_TARGET uchardet)

clonewheel_library(files
    SOURCES
        patterns/glob.cpp patterns/path_patterns.cpp patterns/rules.cpp
        roles/attributes.cpp roles/conventions.cpp roles/licence.cpp roles/role_clues.cpp
        roles/role_finder.cpp
        text/contents.cpp text/decode.cpp text/content_checks.cpp text/notebook.cpp text/notebook_cells.cpp
        trees/disk.cpp trees/snapshot_tree.cpp
        walk/discover.cpp walk/file_language.cpp walk/ignore.cpp
    PUBLIC clonewheel::corpus clonewheel::git clonewheel::languages
    PRIVATE Iconv::Iconv PkgConfig::UCHARDET nlohmann_json::nlohmann_json clonewheel::tokenizer)
