// Every report, gate and host works from the same result of a scan. To stay small, it refers to tokens of the
// corpus, from which positions and names are read when needed.
#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "corpus/corpus.hpp"
#include "index/clones/types/bug.hpp"

namespace clonewheel::clones {

/// A fragment that is one of several copies.
using Occurrence = Fragment;

enum class Kind : std::uint8_t { Exact, Renamed, NearMiss };

/// "exact", "renamed" or "near-miss".
[[nodiscard]] constexpr std::string_view name_of(Kind kind) {
    return kind == Kind::Exact ? "exact" : kind == Kind::Renamed ? "renamed" : "near-miss";
}

/// A place where a copy kept a name that it renamed everywhere else.
struct ForgottenRename {
    FileId file{};
    std::uint32_t token = 0;
    std::string found;
    std::string expected;
    bool is_accepted = false;  ///< by a baseline

    friend auto operator<=>(const ForgottenRename&, const ForgottenRename&) = default;
};

struct CloneClass {
    std::uint64_t id = 0;  ///< from the shape of the first occurrence; reports give 16 hex digits
    Kind kind = Kind::Renamed;
    std::uint32_t tokens = 0;  ///< of the longest occurrence; only a near miss has shorter ones
    std::vector<Occurrence>
        occurrences;        ///< ascending; the class's language is that of the first one's region
    double similarity = 1;  ///< the least of any occurrence to the first
    std::vector<ForgottenRename> forgotten_renames;
    Role role = Role::Product;        ///< the first that any occurrence has
    std::uint32_t saved_lines = 0;    ///< the lines of code in all occurrences but the longest
    bool is_only_equal_text = false;  ///< its shape alone would not have made it a class

    // Gates set these.

    std::optional<bool> is_new;  ///< set if there is an earlier state to compare with
    std::vector<Occurrence>
        new_copies;            ///< in a new class, the occurrences that the change brought; ascending
    bool is_accepted = false;  ///< by a baseline
    std::string reason;        ///< why it is accepted, if the baseline says

    [[nodiscard]] bool has_new(const Occurrence& copy) const {
        return std::ranges::binary_search(new_copies, copy);
    }
};

/// Files that have much of their code in common.
struct Family {
    struct Link {
        FileId first{};
        FileId second{};
        std::uint64_t shared_tokens = 0;
    };
    std::vector<FileId> files;  ///< ascending
    std::vector<Link> links;    ///< enough to connect them
    std::uint64_t shared_tokens = 0;
};

/// The scanned code of one role, and the classes of that role.
struct RoleSummary {
    std::uint64_t lines = 0;
    std::uint64_t duplicated_lines = 0;
    std::uint64_t classes = 0;
};

/// Counts the scanned files, not those they are compared with.
struct Summary {
    std::uint64_t files = 0;
    std::uint64_t lines = 0;
    std::uint64_t tokens = 0;
    std::uint64_t duplicated_lines = 0;
    std::uint64_t duplicated_tokens = 0;
    std::uint64_t classes = 0;
    ByRole<RoleSummary> roles;

    /// The percentage of lines that are duplicated, not rounded.
    [[nodiscard]] double percent() const {
        return lines == 0 ? 0 : 100 * static_cast<double>(duplicated_lines) / static_cast<double>(lines);
    }
};

/// How much of one file lies in any occurrence.
struct Coverage {
    std::uint32_t lines = 0;
    std::uint32_t tokens = 0;
};

struct Findings {
    Summary summary;
    std::vector<CloneClass> classes;       ///< by role, and then the most important first
    std::optional<std::vector<Bug>> bugs;  ///< if they were asked for; the surest first
    std::vector<Family> families;          ///< the largest first
    std::vector<Coverage> coverage;        ///< by FileId
    std::string changed_since;  ///< a revision, if only the classes that touch later changes are here
    bool is_staged = false;     ///< those changes are the staged ones
};

}  // namespace clonewheel::clones
