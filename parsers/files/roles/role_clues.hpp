// A file's role is decided in two steps, because its path is known when it is found and its header only once
// it is read. The clues from the path let `--role` skip many files without reading them.
#pragma once

#include <optional>
#include <string_view>

#include "corpus/role.hpp"
#include "parsers/languages/language.hpp"

namespace clonewheel::files {

/// What a file's name and place say of its role.
struct RoleClues {
    std::optional<Role> stated;            ///< by the user or the project; nothing overrules it
    ByRole<std::optional<bool>> has_role;  ///< false where the project denies it

    /// The last role in the order of a report that these clues or the file's header speak for.
    [[nodiscard]] Role role(std::string_view text, const parsers::Language& language) const;

    /// Whether the file may hold code that the filter admits, whatever its text.
    [[nodiscard]] bool may_pass(const RoleFilter& roles) const;

    friend bool operator==(const RoleClues&, const RoleClues&) = default;
};

}  // namespace clonewheel::files
