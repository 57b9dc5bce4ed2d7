// Ignore rules and `--exclude` use git's wildcards. fnmatch(3) has no `**` and depends on the locale, so they
// are matched here, and the tests hold this against git itself.
#pragma once

#include <bitset>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace clonewheel::files {

/// `?`, `*` and `[...]` match within one name of a path; `**` as a whole name matches any number of names.
/// A backslash quotes. A malformed pattern matches nothing.
class Glob {
public:
    explicit Glob(std::string_view pattern, bool ignore_case = false);

    /// In time proportional to the lengths of the pattern and the path multiplied, at worst.
    [[nodiscard]] bool matches(std::string_view path) const;

private:
    enum class Kind : std::uint8_t { Byte, WithinName, Folders, Anything };
    struct Step {
        Kind kind = Kind::Byte;
        std::bitset<256> bytes;
    };

    /// Compiles the asterisks at `at`, and returns where they end.
    std::size_t add_stars(std::string_view pattern, std::size_t at);

    std::vector<Step> steps_;
};

/// "*.{c,h}" as "*.c" and "*.h". Git has no braces; `--exclude` does. Throws UsageError if there
/// are too many.
[[nodiscard]] std::vector<std::string> expand_braces(std::string_view pattern);

}  // namespace clonewheel::files
