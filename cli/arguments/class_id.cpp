#include "cli/arguments/class_id.hpp"

#include <fmt/format.h>

#include "base/error.hpp"
#include "base/text.hpp"
#include "plugin/reports/content/describe.hpp"

namespace clonewheel::cli {

Flag id_operand() {
    return {.name = "ID", .help = "The id of a class in a report, or its first digits", .required = true};
}

std::set<std::uint64_t> ids_matching(const Arguments& arguments,
                                     std::span<const clones::CloneClass> classes) {
    const std::string prefix = arguments.get("ID");
    std::set<std::uint64_t> ids;
    for (const clones::CloneClass& clone : classes) {
        if (!prefix.empty() && reports::hex_id(clone.id).starts_with(lower_case(prefix)))
            ids.insert(clone.id);
    }
    return ids;
}

std::uint64_t id_in(const Arguments& arguments, std::span<const clones::CloneClass> classes) {
    const std::string prefix = arguments.get("ID");
    const std::set<std::uint64_t> ids = ids_matching(arguments, classes);
    if (ids.empty())
        throw UsageError(fmt::format(
            "no class has the id '{}'; give the paths and flags of the scan that listed it", prefix));
    if (ids.size() == 1) return *ids.begin();
    throw UsageError(fmt::format("'{}' starts several ids, such as {} and {}; give more of it", prefix,
                                 reports::hex_id(*ids.begin()), reports::hex_id(*ids.rbegin())));
}

}  // namespace clonewheel::cli
