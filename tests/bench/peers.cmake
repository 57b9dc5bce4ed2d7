# cmake -DCLONEWHEEL_PACKAGES_DIR=FOLDER -DPEER=jscpd|pmd|element -P peers.cmake
# Prints the path of a peer's program last, or of the one corpus that Debian lacks. What comes from npm is pinned
# like the build's own packages.
cmake_minimum_required(VERSION 3.25)
list(APPEND CMAKE_MODULE_PATH ${CMAKE_CURRENT_LIST_DIR}/../../cmake)
include(NpmPackages)

if(PEER STREQUAL pmd)
    include(Pmd)
    if(NOT CLONEWHEEL_PMD_HOME)
        message(FATAL_ERROR "There is no PMD 7 in ${CLONEWHEEL_PACKAGES_DIR}/pmd or in PMD_HOME. Run scripts/pmd.")
    endif()
    message(STATUS ${CLONEWHEEL_PMD_HOME}/bin/pmd)
elseif(PEER STREQUAL element)  # the user interface of the chat program
    clonewheel_npm_package(element NAME matrix-react-sdk VERSION 3.114.0
        SHA256 f762d12b539b5b092fadf8b1da1ad3295785ed7b62c011947349424935cd9d71
        FILES src/components/*)
    message(STATUS ${element}/src/components)
else()
    clonewheel_npm_package(jscpd NAME jscpd-linux-x64-gnu VERSION 5.4.3
        SHA256 d1848a5cea3695272911239398bf7a2986d171272c67e806db9d3e60e55c9565
        FILES bin/*)
    message(STATUS ${jscpd}/bin/jscpd)
endif()
