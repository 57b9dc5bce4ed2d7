// A user names a class by the id that a report gave it. Sixteen digits are a lot to type, so the first few
// do.
#pragma once

#include <cstdint>
#include <set>
#include <span>

#include "cli/arguments/command.hpp"
#include "index/clones/types/findings.hpp"

namespace clonewheel::cli {

[[nodiscard]] Flag id_operand();

/// The ids among the classes that start with that operand.
[[nodiscard]] std::set<std::uint64_t> ids_matching(const Arguments& arguments,
                                                   std::span<const clones::CloneClass> classes);
/// The one id among the classes that starts with that operand. Throws UsageError if there is none, or more
/// than one.
[[nodiscard]] std::uint64_t id_in(const Arguments& arguments, std::span<const clones::CloneClass> classes);

}  // namespace clonewheel::cli
