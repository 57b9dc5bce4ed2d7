# shellcheck shell=bash
# Decides where the compiler and the libraries come from, for other scripts to source. It sets `toolchain` to
# one of these, unless CLONEWHEEL_TOOLCHAIN names one:
#
#   debian   the packages of Debian 12 or 13, which the scripts install
#   conda    the packages of environment.yml, which the scripts install in `conda_prefix`
#   system   whatever the user has installed

# shellcheck source=scripts/conda.sh
source "$(dirname "${BASH_SOURCE[0]}")/conda.sh"

debian_version=
if grep -qsx ID=debian /etc/os-release; then
    debian_version=$(sed -n 's/^VERSION_ID="\(12\|13\)"$/\1/p' /etc/os-release)
fi

conda_prefix=$checkout/build/conda
if [[ ${CONDA_DEFAULT_ENV:-} == clonewheel && -d ${CONDA_PREFIX:-} ]]; then
    conda_prefix=$CONDA_PREFIX  # the user has installed environment.yml by hand
fi

if [[ -n ${CLONEWHEEL_TOOLCHAIN:-} ]]; then
    toolchain=$CLONEWHEEL_TOOLCHAIN
elif [[ -x $conda_prefix/bin/g++ ]]; then
    toolchain=conda
elif [[ -n $debian_version ]]; then
    toolchain=debian
elif conda_program >/dev/null; then
    toolchain=conda
else
    toolchain=system
fi

# shellcheck disable=SC2034  # scripts/configure reads it
conda_cmake_flags=()
compiler_home=system
case $toolchain in
conda)
    conda_use "$conda_prefix"
    compiler_home=$conda_prefix
    ;;
debian)
    if [[ -z $debian_version ]]; then
        echo "CLONEWHEEL_TOOLCHAIN is debian, but /etc/os-release names neither Debian 12 nor Debian 13." >&2
        exit 2
    fi
    ;;
system) ;;
*)
    echo "CLONEWHEEL_TOOLCHAIN is '$toolchain', but must be debian, conda or system." >&2
    exit 2
    ;;
esac

# toolchain_has_changed FOLDER
# Whether scripts/configure set up this build folder with another toolchain, whose paths CMake still remembers.
toolchain_has_changed() {
    local before=system
    [[ ! -e $1/toolchain.txt ]] || before=$(<"$1/toolchain.txt")
    [[ -e $1/CMakeCache.txt && $before != "$compiler_home" ]]
}
