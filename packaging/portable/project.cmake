# What the portable build adds to the project, by CMAKE_PROJECT_INCLUDE: a profile for the parser, and the
# component `portable`, which is the contents of a tarball.

set(CLONEWHEEL_PROFILE use CACHE STRING "generate: the parser records a profile; use: it is optimised by that")

function(clonewheel_profile_parser)
    set(profile ${CLONEWHEEL_WORK}/${CLONEWHEEL_PROCESSOR}/profile)
    foreach(target clonewheel_runtime clonewheel_tokenizer)
        # The profile's files are named after the objects, whose whole paths may be too long for a name.
        target_compile_options(${target} PRIVATE -fprofile-${CLONEWHEEL_PROFILE}=${profile}
                                                 -fprofile-prefix-path=${PROJECT_BINARY_DIR})
        if(CLONEWHEEL_PROFILE STREQUAL generate)
            target_compile_options(${target} PRIVATE -fprofile-update=single)  # training has one thread
            target_link_options(${target} INTERFACE -fprofile-generate)
        else()
            # Code that the training never ran, as for another language, is optimised as usual and not for size.
            target_compile_options(${target} PRIVATE -fprofile-partial-training -Werror=missing-profile)
        endif()
    endforeach()
endfunction()

function(clonewheel_install_portable)
    set(portable COMPONENT portable EXCLUDE_FROM_ALL)
    set(documents share/doc/clonewheel)
    install(TARGETS clonewheel DESTINATION bin ${portable})
    # The program writes its manual and completions, so they come from the one that can run here.
    install(DIRECTORY ${CLONEWHEEL_WORK}/x86_64/clonewheel/share DESTINATION . ${portable})
    install(FILES LICENSE README.md CONTRIBUTING.md DESTINATION ${documents} ${portable})
    install(DIRECTORY docs DESTINATION ${documents} ${portable})

    set(license DESTINATION ${documents}/licenses ${portable})
    set(sources ${CLONEWHEEL_WORK}/sources)
    include(Licenses)
    clonewheel_install_licenses(${license})
    install(FILES packaging/portable/NOTICE ${license})
    # Debian's file only points to the Apache licence, which wants to be included in full.
    install(FILES ${sources}/onetbb/LICENSE.txt RENAME onetbb ${license})
    install(FILES ${sources}/xz-utils/COPYING RENAME liblzma ${license})
    install(FILES ${CLONEWHEEL_WORK}/toolchain/share/licenses/gcc/RUNTIME.LIBRARY.EXCEPTION RENAME gcc-runtime ${license})
    install(FILES ${sources}/uchardet/COPYING RENAME uchardet ${license})
    # The Mozilla licence asks that the source be available to whoever gets the program.
    file(GLOB uchardet_source ${CLONEWHEEL_WORK}/downloads/uchardet/*.tar.xz)
    if(NOT uchardet_source)
        message(FATAL_ERROR "${CLONEWHEEL_WORK}/downloads/uchardet holds no source archive. "
                            "Delete ${sources}/uchardet to have it fetched again.")
    endif()
    install(FILES ${uchardet_source} ${license})
endfunction()

find_package(Threads REQUIRED)  # a static oneTBB links it, but does not look for it
add_compile_options(-ffile-prefix-map=${PROJECT_SOURCE_DIR}/=)
# The targets exist only once the top CMakeLists.txt has been read to its end.
cmake_language(DEFER CALL clonewheel_profile_parser)
cmake_language(DEFER CALL clonewheel_install_portable)
