#include <fmt/format.h>

#include "base/parallel.hpp"
#include "cli/arguments/settings_flags.hpp"
#include "cli/commands/archive_commands.hpp"
#include "cli/terminal/terminal.hpp"
#include "plugin/engine/packing/unpack.hpp"
#include "plugin/reports/content/describe.hpp"

namespace clonewheel::cli {
namespace {

ExitStatus run_unpack(const Arguments& arguments, Job& job) {
    const std::string folder = arguments.get("output");
    engine::UnpackResult result;
    with_threads(settings_from(arguments, {engine::Topic::Threads}).threads, [&] {
        result = engine::unpack(arguments.get("ARCHIVE"), folder, arguments.has("force"), job);
    });
    say(fmt::format(
        "unpacked {} into {}{}", reports::counted(result.files, "file"), folder,
        result.is_structure_only ? "; the archive is structure-only, so names and values are made up" : ""));
    return ExitStatus::Done;
}

}  // namespace

Command unpack_command() {
    std::vector<Flag> flags{
        {.name = "ARCHIVE", .help = "The archive to read", .required = true},
        {.name = "output", .value = "DIR", .help = "The folder to write to", .letter = 'o', .required = true},
        {.name = "force", .help = "Replace files that are there already"},
    };
    return {"unpack", "Write an archive's files to a folder",
            with_settings(std::move(flags), {engine::Topic::Threads}), run_unpack};
}

}  // namespace clonewheel::cli
