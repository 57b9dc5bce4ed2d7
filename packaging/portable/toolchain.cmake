# Builds for glibc 2.28 on the processor CLONEWHEEL_PROCESSOR, which is x86_64 or aarch64. CLONEWHEEL_WORK is
# the folder that packaging/portable/fetch has filled. No library of the building system can be found.
list(APPEND CMAKE_TRY_COMPILE_PLATFORM_VARIABLES CLONEWHEEL_PROCESSOR CLONEWHEEL_WORK)

if(NOT CLONEWHEEL_PROCESSOR STREQUAL CMAKE_HOST_SYSTEM_PROCESSOR)
    set(CMAKE_SYSTEM_NAME Linux)
    set(CMAKE_SYSTEM_PROCESSOR ${CLONEWHEEL_PROCESSOR})
endif()
set(CMAKE_C_COMPILER ${CLONEWHEEL_WORK}/toolchain/bin/${CLONEWHEEL_PROCESSOR}-conda-linux-gnu-gcc)
set(CMAKE_CXX_COMPILER ${CLONEWHEEL_WORK}/toolchain/bin/${CLONEWHEEL_PROCESSOR}-conda-linux-gnu-g++)

set(CMAKE_FIND_ROOT_PATH ${CLONEWHEEL_WORK}/${CLONEWHEEL_PROCESSOR}/libraries)
set(CMAKE_PREFIX_PATH ${CMAKE_FIND_ROOT_PATH})
set(CMAKE_FIND_ROOT_PATH_MODE_PROGRAM NEVER)
set(CMAKE_FIND_ROOT_PATH_MODE_INCLUDE ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_LIBRARY ONLY)
set(CMAKE_FIND_ROOT_PATH_MODE_PACKAGE ONLY)
set(ENV{PKG_CONFIG_LIBDIR} ${CMAKE_FIND_ROOT_PATH}/lib/pkgconfig)
unset(ENV{PKG_CONFIG_PATH})

# On arm64, char has no sign, and a multiplication and an addition are rounded as one. Either could change a report.
set(CMAKE_C_FLAGS_INIT "-fsigned-char -ffp-contract=off -pthread -ffile-prefix-map=${CLONEWHEEL_WORK}/=")
set(CMAKE_CXX_FLAGS_INIT "${CMAKE_C_FLAGS_INIT}")
# glibc stays shared: iconv loads the system's modules, and a static glibc works only with those of its own version.
set(CMAKE_EXE_LINKER_FLAGS_INIT "-static-libstdc++ -static-libgcc -Wl,--as-needed,-z,relro,-z,now")
