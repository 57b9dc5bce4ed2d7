#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <map>

#include "base/error.hpp"
#include "cli/arguments/input_paths.hpp"
#include "cli/arguments/settings_flags.hpp"
#include "cli/commands/archive_commands.hpp"
#include "cli/terminal/terminal.hpp"
#include "plugin/engine/packing/pack.hpp"
#include "plugin/reports/content/describe.hpp"

namespace clonewheel::cli {
namespace {

using reports::counted;
using reports::with_commas;

const auto kTopics = {engine::Topic::Files, engine::Topic::Threads};

/// Up to this many files in no known language are named without --verbose.
constexpr std::size_t kFewFiles = 20;
constexpr std::size_t kFewKinds = 5;

/// Such as "1,150 .po, 40 .html and others".
std::string commonest_kinds(const std::vector<std::string>& paths) {
    std::map<std::string, std::size_t> counts;
    for (const std::filesystem::path path : paths)
        ++counts[path.has_extension() ? path.extension() : path.filename()];
    std::vector<std::pair<std::string, std::size_t>> kinds(counts.begin(), counts.end());
    std::ranges::stable_sort(kinds, std::greater(), [](const auto& kind) { return kind.second; });
    std::string text;
    for (std::size_t at = 0; at < std::min(kinds.size(), kFewKinds); ++at) {
        text += fmt::format("{}{} {}", at == 0 ? "" : ", ", with_commas(kinds[at].second), kinds[at].first);
    }
    return kinds.size() > kFewKinds ? text + " and others" : text;
}

void say_what_is_left_out(const engine::PackResult& result, bool verbose) {
    for (const auto* files : {&result.skipped, &result.aliases}) {
        for (const SkippedFile& file : *files) say(fmt::format("not stored: {}: {}", file.path, file.reason));
    }
    if (verbose || result.unknown.size() <= kFewFiles) {
        for (const std::string& path : result.unknown)
            say(fmt::format("not stored: {}: in no known language", path));
    } else {
        say(fmt::format("not stored: {} in no known language ({}); --verbose names them",
                        counted(result.unknown.size(), "file"), commonest_kinds(result.unknown)));
    }
    if (result.ignored > 0) {
        say(fmt::format("not stored: {} that git ignores; --no-ignore takes them in",
                        counted(result.ignored, "file or folder", "files or folders")));
    }
}

ExitStatus run_pack(const Arguments& arguments, Job& job) {
    const std::string output = arguments.get("output");
    const engine::PackOptions options{arguments.has("structure-only"), arguments.has("update")};
    const std::vector<std::string> paths = input_paths(arguments);
    if (paths.empty()) throw UsageError("'pack' needs a PATH, or --file-list");
    engine::PackResult result = engine::pack(paths, output, settings_from(arguments, kTopics), options, job);
    std::erase_if(result.unknown, [&](const std::string& path) {
        std::error_code missing;
        return path.ends_with(std::filesystem::path(output).filename().string()) &&
               std::filesystem::equivalent(path, output, missing);
    });
    say_what_is_left_out(result, arguments.has("verbose"));
    if (!result.note.empty()) say(result.note);
    say(fmt::format("packed {}{} of {} into {}, {}{}", options.structure_only ? "the structure of " : "",
                    counted(result.files, "file"), counted(result.source_bytes, "byte"), output,
                    counted(result.archive_bytes, "byte"),
                    options.update ? "; parsed " + with_commas(result.parsed) : ""));
    return ExitStatus::Done;
}

}  // namespace

Command pack_command() {
    std::vector<Flag> flags{
        {.name = "PATH", .help = "Folders, files, full archives and git:REV", .repeats = true},
        file_list_flag(),
        {.name = "output", .value = "FILE", .help = "The archive to write", .letter = 'o', .required = true},
        {.name = "structure-only", .help = "Leave out names, literals and comments"},
        {.name = "update", .help = "Parse only the files that differ from those in the archive"},
        {.name = "verbose", .help = "Name every file in no known language, however many"},
    };
    return {"pack", "Store source files as an archive", with_settings(std::move(flags), kTopics), run_pack};
}

}  // namespace clonewheel::cli
