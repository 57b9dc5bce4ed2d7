// Finding files, decoding them and giving them roles all depend on the user's settings. Those come as one
// plain value, so that this folder does not depend on the engine that parses them.
#pragma once

#include <algorithm>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "corpus/role.hpp"

namespace clonewheel::files {

/// What `--treat-as` says.
struct StatedRole {
    std::string glob;
    Role role = Role::Product;

    friend bool operator==(const StatedRole&, const StatedRole&) = default;
};

/// Among Options::languages, this lets in those too that are read only on request.
inline constexpr std::string_view kAllLanguages = "all";

/// Which files are read, and how.
struct Options {
    std::vector<std::string> excludes;  ///< globs; see PathPatterns
    std::vector<std::string> includes;  ///< likewise; empty for all files
    std::string project;                ///< the absolute path of the folder with the settings file, if any
    bool no_ignore = false;
    std::vector<std::string> languages;  ///< empty for all that are read unasked
    /// From an extension, in lower case and without the dot, to a language.
    std::map<std::string, std::string> extensions;
    RoleFilter roles;
    std::vector<StatedRole> stated_roles;  ///< the last that matches wins
    bool skip_generated = false;
    std::uint64_t max_file_size = std::uint64_t{32} << 20;
    std::string encoding;  ///< for files that are neither UTF-8 nor marked by a BOM; empty to detect it
    /// Real paths. If there are any, a link is followed only if it leads to one of them, or below.
    std::vector<std::string> confined_to;

    [[nodiscard]] bool reads_any_language() const {
        return languages.empty() || std::ranges::count(languages, kAllLanguages) > 0;
    }
    [[nodiscard]] bool picks_by_name() const {
        return !excludes.empty() || !includes.empty() || !languages.empty();
    }

    friend bool operator==(const Options&, const Options&) = default;
};

}  // namespace clonewheel::files
