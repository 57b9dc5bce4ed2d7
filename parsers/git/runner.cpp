#include "parsers/git/runner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <utility>

namespace clonewheel::git {
namespace {

/// These say where one repository is, and must not reach git when it is asked about another.
constexpr std::array kPlaceVariables{
    "GIT_DIR",        "GIT_WORK_TREE",        "GIT_INDEX_FILE",
    "GIT_COMMON_DIR", "GIT_OBJECT_DIRECTORY", "GIT_ALTERNATE_OBJECT_DIRECTORIES"};

/// Given on the command line, these overrule the repository's settings.
constexpr std::array kSettingsAgainstPrograms{"core.fsmonitor=", "core.hooksPath=/dev/null", "gc.auto=0",
                                              "maintenance.auto=false", "protocol.ext.allow=never"};

/// Settings by which a fetch starts a program, each as its section and its name. They cannot be overruled
/// without losing what the user's own configuration says of them.
constexpr std::array<std::pair<std::string_view, std::string_view>, 8> kProgramsOfFetch{
    {{"core.", ".sshcommand"},
     {"core.", ".gitproxy"},
     {"core.", ".askpass"},
     {"core.", ".alternaterefscommand"},
     {"credential.", ".helper"},
     {"hook.", ".command"},
     {"remote.", ".uploadpack"},
     {"remote.", ".vcs"}}};

void unset(std::string_view name, Arguments& environment) {
    std::erase_if(environment, [&](std::string_view entry) { return take_until('=', entry) == name; });
}

void set(std::string_view name, std::string_view value, Arguments& environment) {
    unset(name, environment);
    environment.push_back(fmt::format("{}={}", name, value));
}

}  // namespace

bool environment_names_repository() {
    return std::ranges::any_of(kPlaceVariables,
                               [](const char* name) { return std::getenv(name) != nullptr; });
}

Runner::Runner(std::filesystem::path top, std::stop_token stop)
    : top_(std::move(top)), stop_(std::move(stop)) {}

std::unique_ptr<Process> Runner::start(const Arguments& arguments, Access access) {
    Arguments command{"git", "--no-pager", "--no-optional-locks"};
    Arguments environment = own_environment();
    if (!top_.empty()) {
        command.insert(command.end(), {"-C", top_});
        for (const char* name : kPlaceVariables) unset(name, environment);
    }
    for (const char* setting : kSettingsAgainstPrograms) command.insert(command.end(), {"-c", setting});
    if (access == Access::Settings && !top_.empty())
        command.insert(command.end(), {"-c", "safe.directory=" + top_.native()});
    if (access == Access::Settings || !unsafe_fetch_setting().empty()) {
        set("GIT_NO_LAZY_FETCH", "1", environment);
        set("GIT_ALLOW_PROTOCOL", "none", environment);  // for a git that is too old for the other
    }
    set("GIT_TERMINAL_PROMPT", "0", environment);
    for (const char* name : {"GIT_CONFIG", "GIT_LITERAL_PATHSPECS"}) unset(name, environment);
    command.insert(command.end(), arguments.begin(), arguments.end());
    return std::make_unique<Process>(std::move(command), std::move(environment), stop_);
}

std::optional<std::string> Runner::try_output(const Arguments& arguments, Access access) {
    Process::Result result = start(arguments, access)->finish();
    return result.status == 0 ? std::optional(std::move(result.output)) : std::nullopt;
}

std::string Runner::output_of(const Arguments& arguments, std::string_view input) {
    const std::unique_ptr<Process> process = start(arguments, Access::Objects);
    process->write(input);
    Process::Result result = process->finish();
    if (result.status != 0) throw failure(*process);
    return std::move(result.output);
}

IoError Runner::failure(const Process& process) {
    std::string cause;
    for (const char byte : process.errors()) {
        const bool is_spacing = byte == '\n' || byte == '\t' || byte == ' ';
        if (!is_spacing || !cause.ends_with(' ')) cause += is_spacing ? ' ' : byte;
    }
    if (cause.ends_with(' ')) cause.pop_back();
    std::string message =
        fmt::format("git cannot read the repository at {}: {}", top_.empty() ? "." : top_.native(),
                    cause.empty() ? "an object is missing" : cause);
    if (const std::string& setting = unsafe_fetch_setting(); !setting.empty()) {
        message += fmt::format(
            ". Nothing is fetched into it, since its setting {} would start a program; "
            "in a partial clone, run `git diff --stat REVISION` first",
            setting);
    }
    return IoError{message};
}

const std::string& Runner::unsafe_fetch_setting() {
    if (unsafe_fetch_setting_) return *unsafe_fetch_setting_;
    // As a temporary, this list draws a false warning from GCC 16.
    static const Arguments kListSettings{"config", "--list", "--show-scope", "--name-only", "-z"};
    const std::optional<std::string> listed = try_output(kListSettings, Access::Settings);
    if (!listed) return unsafe_fetch_setting_.emplace("that git cannot list");
    for (std::string_view rest = *listed; !rest.empty();) {
        const std::string_view scope = take_until('\0', rest);
        const std::string_view name = take_until('\0', rest);
        const auto is_it = [&](const auto& setting) {
            return name.starts_with(setting.first) && name.ends_with(setting.second);
        };
        if ((scope == "local" || scope == "worktree") && std::ranges::any_of(kProgramsOfFetch, is_it))
            return unsafe_fetch_setting_.emplace(name);
    }
    return unsafe_fetch_setting_.emplace();
}

std::string_view take_until(char end, std::string_view& text) {
    const std::string_view taken = text.substr(0, text.find(end));
    text.remove_prefix(std::min(text.size(), taken.size() + 1));
    return taken;
}

}  // namespace clonewheel::git
