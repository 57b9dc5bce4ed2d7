find_package(tomlplusplus REQUIRED)
pkg_check_modules(LIBGIT2 REQUIRED libgit2>=1.1)

clonewheel_library(engine
    SOURCES
        archive_upgrade.cpp
        baseline.cpp baseline_file.cpp baseline_pieces.cpp baseline_upgrade.cpp
        changes.cpp changes_git.cpp
        pack.cpp unpack.cpp
        scan.cpp snippet.cpp
        settings.cpp settings_file.cpp
        workspace.cpp workspace_inputs.cpp
    PUBLIC clonewheel::archive clonewheel::clones clonewheel::sources
    PRIVATE tomlplusplus::tomlplusplus ${CMAKE_DL_LIBS})

# libgit2 is loaded when it is first needed. Its name changes whenever its binary interface does.
string(REGEX MATCH "^[0-9]+\\.[0-9]+" libgit2_interface ${LIBGIT2_VERSION})
set(CLONEWHEEL_LIBGIT2_INTERFACE ${libgit2_interface} CACHE INTERNAL "")
set_source_files_properties(changes_git.cpp PROPERTIES
    COMPILE_DEFINITIONS CLONEWHEEL_LIBGIT2="libgit2.so.${libgit2_interface}"
    INCLUDE_DIRECTORIES "${LIBGIT2_INCLUDE_DIRS}")
