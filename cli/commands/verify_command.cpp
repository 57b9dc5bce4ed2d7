#include <fmt/format.h>

#include "base/parallel.hpp"
#include "base/text.hpp"
#include "cli/arguments/settings_flags.hpp"
#include "cli/commands/archive_commands.hpp"
#include "cli/terminal/terminal.hpp"
#include "plugin/engine/packing/unpack.hpp"
#include "plugin/reports/content/describe.hpp"

namespace clonewheel::cli {
namespace {

ExitStatus run_verify(const Arguments& arguments, Job& job) {
    const std::string path = arguments.get("ARCHIVE");
    std::size_t files = 0;
    with_threads(settings_from(arguments, {engine::Topic::Threads}).threads,
                 [&] { files = engine::verify(path, job); });
    print(fmt::format("{}: sound, with {}\n", printable(path), reports::counted(files, "file")));
    return ExitStatus::Done;
}

}  // namespace

Command verify_command() {
    const Flag archive{.name = "ARCHIVE", .help = "The archive to check", .required = true};
    return {"verify", "Check all of an archive, by decoding it",
            with_settings({archive}, {engine::Topic::Threads}), run_verify};
}

}  // namespace clonewheel::cli
