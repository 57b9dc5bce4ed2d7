#include "cli/commands/generate_command.hpp"

#include "cli/commands/commands.hpp"
#include "cli/manual/completions.hpp"
#include "cli/manual/manual.hpp"
#include "cli/terminal/terminal.hpp"

namespace clonewheel::cli {
namespace {

ExitStatus run_generate(const Arguments& arguments, Job& /*job*/) {
    const std::string what = arguments.get("WHAT");
    const auto generate = what == "man"    ? manual_page
                          : what == "bash" ? bash_completions
                          : what == "zsh"  ? zsh_completions
                                           : fish_completions;
    print(generate(commands()));
    return ExitStatus::Done;
}

}  // namespace

Command generate_command() {
    const Flag what{
        .name = "WHAT", .help = "What to print", .choices = {"man", "bash", "zsh", "fish"}, .required = true};
    return {"generate", "Print the manual page, or completions for a shell", {what}, run_generate};
}

}  // namespace clonewheel::cli
