# The licences of what is compiled into every build.
include_guard(GLOBAL)

# tree-sitter, its grammars, and the part of ICU that it holds.
function(_clonewheel_install_parser_licenses)
    get_target_property(files clonewheel_grammars LICENSES)
    foreach(file ${files})
        cmake_path(GET file PARENT_PATH folder)
        cmake_path(GET folder FILENAME package)
        string(REGEX REPLACE "^tree-sitter-grammars-|-[0-9]+\\.[0-9].*" "" package ${package})
        install(FILES ${file} RENAME ${package} ${ARGN})
    endforeach()
    install(FILES ${CLONEWHEEL_TREE_SITTER_DIR}/src/unicode/LICENSE RENAME icu ${ARGN})
endfunction()

# The system's libraries that live partly or wholly in headers.
function(_clonewheel_install_header_licenses)
    # Each as its name, which most systems use for its folder, and its Debian package.
    foreach(library boost:libboost1.*-dev cli11:libcli11-dev fmt:libfmt-dev onetbb:libtbb-dev
                    nlohmann-json:nlohmann-json3-dev tomlplusplus:libtomlplusplus-dev xxhash:libxxhash-dev)
        string(REPLACE ":" ";" library ${library})
        list(POP_FRONT library name package)
        file(GLOB found /usr/share/doc/${package}/copyright /usr/share/licenses/${name}*/LICENSE*)
        if(found)
            list(GET found -1 file)
            file(REAL_PATH ${file} file)
            install(FILES ${file} RENAME ${name} ${ARGN})
        else()
            message(STATUS "No licence file of ${name} found; add it to any package that you distribute")
        endif()
    endforeach()
endfunction()

# clonewheel_install_licenses(DESTINATION folder [COMPONENT name] ...)
# Installs a file for each project. The arguments are those of install().
function(clonewheel_install_licenses)
    _clonewheel_install_parser_licenses(${ARGN})
    _clonewheel_install_header_licenses(${ARGN})
endfunction()
