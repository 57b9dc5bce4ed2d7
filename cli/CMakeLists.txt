find_package(CLI11 REQUIRED)
find_package(Threads REQUIRED)

clonewheel_library(cli
    SOURCES
        commands.cpp
        completions.cpp
        generate_command.cpp
        help.cpp
        info_command.cpp
        input_paths.cpp interrupt.cpp
        manual.cpp
        pack_command.cpp
        parser.cpp
        pbwt_command.cpp
        pbwt_notation.cpp
        scan_command.cpp
        settings_flags.cpp
        terminal.cpp
        unpack_command.cpp
        verify_command.cpp
        tokens_command.cpp
    PUBLIC clonewheel::base
    PRIVATE
        CLI11::CLI11
        Threads::Threads
        clonewheel::pbwt
        clonewheel::pmd
        clonewheel::reports
)

add_executable(clonewheel main.cpp)
target_link_libraries(clonewheel PRIVATE clonewheel::cli)
clonewheel_own_code(clonewheel)
install(TARGETS clonewheel COMPONENT cli)

# Installs what `clonewheel generate WHAT` prints as FILE below the data folder.
function(clonewheel_generate what file)
    set(output ${PROJECT_BINARY_DIR}/share/${file})
    cmake_path(GET file PARENT_PATH folder)
    file(MAKE_DIRECTORY ${PROJECT_BINARY_DIR}/share/${folder})
    add_custom_command(TARGET clonewheel POST_BUILD COMMAND clonewheel generate ${what} > ${output}
                       BYPRODUCTS ${output})
    install(FILES ${output} DESTINATION ${CMAKE_INSTALL_DATAROOTDIR}/${folder} COMPONENT cli)
endfunction()

if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR)
    clonewheel_generate(man man/man1/clonewheel.1)
    clonewheel_generate(bash bash-completion/completions/clonewheel)
    clonewheel_generate(zsh zsh/vendor-completions/_clonewheel)
    clonewheel_generate(fish fish/vendor_completions.d/clonewheel.fish)
endif()
