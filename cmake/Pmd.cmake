# Sets CLONEWHEEL_PMD_HOME to an unmodified PMD 7, with bin/pmd and lib/, if there is one. It is built and tested
# against, and never shipped. scripts/pmd puts conda-forge's in CLONEWHEEL_PACKAGES_DIR.
include(NpmPackages)

function(_clonewheel_is_pmd_7 result folder)
    file(GLOB core ${folder}/lib/pmd-core-7.*.jar)
    if(NOT core)
        set(${result} FALSE PARENT_SCOPE)
    endif()
endfunction()

find_path(CLONEWHEEL_PMD_HOME bin/pmd
    HINTS ENV PMD_HOME ${CLONEWHEEL_PACKAGES_DIR}/pmd ENV CONDA_PREFIX
    PATH_SUFFIXES libexec/pmd
    VALIDATOR _clonewheel_is_pmd_7
    DOC "The folder of PMD 7, which holds bin/pmd and lib/")
