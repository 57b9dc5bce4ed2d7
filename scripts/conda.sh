# shellcheck shell=bash
# Functions that install and use packages from conda-forge, for other scripts to source.

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

# Prints the path of micromamba, mamba or conda, and fails if there is none. In a user's shell they are often
# functions, which scripts do not inherit, and then only a variable tells where the program is.
conda_program() {
    local name
    for name in micromamba "${MAMBA_EXE:-}" mamba conda "${CONDA_EXE:-}"; do
        type -P "$name" && return
    done
    return 1
}

# conda_packages PURPOSE...
# Prints the packages that environment.yml lists for these purposes, one on each line.
conda_packages() {
    awk -v purposes=" $* " '
        /^  # [a-z]+:/ { is_wanted = index(purposes, " " substr($2, 1, length($2) - 1) " ") }
        /^  - / && is_wanted { print $2 $3 }' "$checkout/environment.yml"
}

# conda_install PREFIX [--no-deps] PACKAGE...
# Makes the environment PREFIX, or adds to it. It returns at once if these packages were installed before.
conda_install() {
    local prefix=$1 record=$1/clonewheel-packages.txt verb=install flags=() program missing
    shift
    if [[ $1 == --no-deps ]]; then
        flags=("$1")
        shift
    fi
    if [[ -e $record ]]; then
        missing=$(printf '%s\n' "$@" | grep -vxFf "$record") || return 0
    else
        verb=create
        missing=$(printf '%s\n' "$@")
    fi
    if ! program=$(conda_program); then
        echo "$prefix lacks packages, and there is no conda, mamba or micromamba to install them." >&2
        return 2
    fi
    echo "Installing into $prefix, from conda-forge: ${missing//$'\n'/ }" >&2
    [[ $verb == install ]] || rm -rf "$prefix"  # what an interrupted installation left
    "$program" "$verb" --quiet --yes --prefix "$prefix" --override-channels --channel conda-forge \
        "${flags[@]}" "$@" >&2 || return 2
    echo "$missing" >>"$record"
}

# conda_use PREFIX
# Puts the environment's programs first, and sets conda_cmake_flags to the flags that make CMake use its libraries.
conda_use() {
    export PATH=$1/bin:$PATH
    export CC=$1/bin/gcc CXX=$1/bin/g++
    unset JAVA_HOME  # CMake and PMD would prefer it to the environment's JDK
    # The system's libraries may need a newer C library than this compiler links with, so they are hidden.
    # shellcheck disable=SC2034
    conda_cmake_flags=(-DCMAKE_PREFIX_PATH="$1" -DCMAKE_FIND_ROOT_PATH="$1" -DCMAKE_FIND_ROOT_PATH_MODE_PACKAGE=ONLY)
}
