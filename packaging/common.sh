# shellcheck shell=bash
# What the scripts that make, check and fetch packages share. They read it with `source`.

checkout=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
version=$(sed -n 's/^project(Clonewheel VERSION \([0-9.]*\).*/\1/p' "$checkout/CMakeLists.txt")

fail() {
    echo "${0##*/}: $*" >&2
    exit 2
}

[[ -n $version ]] || fail "$checkout/CMakeLists.txt: no line starts with 'project(Clonewheel VERSION'"

# Prints the name of the tarball for the processor $1, as `uname -m` calls it, without the extension.
tarball_stem() {
    echo "clonewheel-$version-linux-$1"
}

# Prints the address and the suite of each source from which apt takes this Debian release, or its updates.
debian_mirrors() {
    local suite
    suite=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)
    # shellcheck disable=SC2016  # apt fills these in
    apt-get indextargets --no-release-info --format '$(REPO_URI) $(RELEASE)' 'Component: main' |
        grep -E " $suite(-updates|-security)?\$" | sort -u -k2 ||
        fail "/etc/apt names no source for Debian $suite"
}
