#include "cli/commands/accept_command.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/error.hpp"
#include "base/parallel.hpp"
#include "base/text.hpp"
#include "cli/arguments/class_id.hpp"
#include "cli/arguments/input_paths.hpp"
#include "cli/arguments/settings_flags.hpp"
#include "cli/terminal/terminal.hpp"
#include "parsers/files/text/lines.hpp"
#include "plugin/engine/gates/accepting.hpp"
#include "plugin/reports/content/describe.hpp"

namespace clonewheel::cli {
namespace {

using engine::Settings;
using engine::Topic;

void accept_in(const Settings& settings, const std::vector<std::string>& paths, const Arguments& arguments,
               Job& job) {
    const engine::Workspace workspace({.paths = paths}, settings, job);
    const std::vector<clones::CloneClass> classes = workspace.find_clones(settings, job).classes;
    // What `git commit -a` had staged for its hook is on disk only, once the hook has failed.
    if (settings.staged && ids_matching(arguments, classes).empty()) {
        Settings on_disk = settings;
        on_disk.staged = false;
        return accept_in(on_disk, paths, arguments, job);
    }
    const std::uint64_t id = id_in(arguments, classes);
    engine::Notes notes = workspace.notes();
    engine::accept(workspace, classes, id, arguments.get("reason"), settings, job, notes);
    for (const std::string& note : notes) say(note);
    const auto count = std::ranges::count(classes, id, &clones::CloneClass::id);
    say(fmt::format("{} now accepts {} {}; commit it with your change", settings.baseline,
                    count == 1 ? "the class" : fmt::format("all {} classes that share the id", count),
                    reports::hex_id(id)));
}

ExitStatus run(const Arguments& arguments, Job& job) {
    const Settings settings = settings_from(arguments, kScanTopics);
    if (files::trimmed(arguments.get("reason")).empty())
        throw UsageError("--reason is empty; say why the copies should stay");
    if (settings.baseline.empty())
        throw UsageError("--baseline is missing; it names the file that the class is added to");
    if (!arguments.has("baseline"))
        engine::check_place_of_output(settings.baseline, settings.files.project, "baseline");
    with_threads(settings.threads, [&] { accept_in(settings, paths_to_scan(arguments), arguments, job); });
    return ExitStatus::Done;
}

/// The words of a scan's command line that decide which classes it finds, each after a space.
std::string words_to_repeat(const Arguments& arguments) {
    std::string words;
    for (const std::string& path : arguments.all("PATH"))
        words += ' ' + shell_word(path.starts_with('-') ? "./" + path : path);
    for (const Flag& flag : with_settings({file_list_flag()},
                                          {Topic::Matching, Topic::Clones, Topic::Comparing, Topic::Files})) {
        for (const std::string& value : arguments.all(flag.name)) {
            words += " --" + flag.name;
            if (flag.is_switch() && value == "true") continue;
            words += (flag.is_switch() || value.starts_with('-') ? '=' : ' ') + shell_word(value);
        }
    }
    return arguments.get("staged") == "true" ? words + " --staged" : words;
}

}  // namespace

Command accept_command() {
    const Flag reason{
        .name = "reason", .value = "TEXT", .help = "Why the copies should stay", .required = true};
    return {"accept", "Add one class to a baseline, with the reason",
            with_settings(with_inputs({id_operand(), reason}), kScanTopics), run};
}

void say_how_to_accept(const clones::Findings& findings, const Settings& settings,
                       const Arguments& arguments) {
    constexpr std::size_t kMostCommands = 5;
    std::vector<std::uint64_t> ids;
    for (const clones::CloneClass& clone : findings.classes) {
        if (clone.is_new == true && ids.size() <= kMostCommands && std::ranges::count(ids, clone.id) == 0)
            ids.push_back(clone.id);
    }
    if (ids.empty()) return;
    const std::string baseline =
        shell_word(settings.baseline.empty() ? ".clonewheel-baseline" : settings.baseline);
    say("merge each new copy with its original; or, if it is meant to stay, accept it and say why:");
    for (std::size_t at = 0; at < std::min(ids.size(), kMostCommands); ++at) {
        say_command(fmt::format("clonewheel accept {}{} --baseline {} --reason 'WHY'",
                                reports::hex_id(ids[at]), words_to_repeat(arguments), baseline));
    }
    if (ids.size() > kMostCommands)
        say("and so on; to accept all classes at once, add --write-baseline " + baseline + " to this scan");
    if (settings.baseline.empty())
        say("this gate reads no baseline yet, so also add this line to .clonewheel.toml: baseline = \"" +
            baseline + '"');
}

}  // namespace clonewheel::cli
