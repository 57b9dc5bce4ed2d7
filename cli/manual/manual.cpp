#include "cli/manual/manual.hpp"

#include <fmt/format.h>

#include "cli/arguments/help.hpp"

namespace clonewheel::cli {
namespace {

constexpr std::string_view kDescription = R"(.SH DESCRIPTION
Clonewheel reports fragments of source code that are equal but for a consistent renaming of their
identifiers, and stores code in archives that it can scan without the sources.
Reports go to standard output; messages and progress go to standard error.
A switch that is also a setting can be turned off as \fB\-\-near\-miss=false\fR.
)";

constexpr std::string_view kAppendix = R"(.SH FILES
.TP
.I .clonewheel.toml
Settings under the names of the flags, such as \fBmin\-tokens = 80\fR.
The nearest one in the working folder or above it is read. Flags win.
.TP
.I .gitignore
What git ignores is not scanned, unless it is named on the command line.
.SH ENVIRONMENT
.TP
.B NO_COLOR
If it is set and not empty, reports have no colours.
.SH EXAMPLES
Report the copies below the working folder, edited ones too:
.IP
clonewheel scan . \-\-near\-miss
.PP
Accept today's clones, and from then on fail only on new ones:
.IP
clonewheel scan . \-\-write\-baseline .clonewheel\-baseline
.br
clonewheel scan . \-\-baseline .clonewheel\-baseline \-\-fail\-on new
.SH SEE ALSO
The manual in \fIshare/doc/clonewheel/docs\fR, below the prefix of the installation.
\fIreference.md\fR there states the limits.
)";

/// One line of text that roff takes as it is.
std::string roff(std::string_view text) {
    std::string line = "\\&";
    for (const char letter : text) {
        switch (letter) {
        case '\\':
            line += "\\e";
            break;
        case '-':
            line += "\\-";
            break;
        case '\'':
            line += "\\(aq";
            break;
        default:
            line += letter;
        }
    }
    return line;
}

}  // namespace

std::string manual_page(std::span<const Command> commands) {
    std::string page = fmt::format(
        ".TH CLONEWHEEL 1 \"\" \"Clonewheel {}\" \"User Commands\"\n.nh\n.ad l\n.SH NAME\nclonewheel \\- "
        "{}\n",
        CLONEWHEEL_VERSION, kPurpose);
    page += ".SH SYNOPSIS\n";
    for (const Command& command : commands) page += roff(usage(command)) + "\n.br\n";
    page += roff("clonewheel --version") + "\n";
    page += kDescription;
    page += ".SH COMMANDS\n";
    for (const Command& command : commands) {
        page += fmt::format(".SS {}\n{}.\n", command.name, roff(command.summary));
        for (const Flag& flag : command.flags) {
            page += fmt::format(".TP\n\\fB{}\\fR\n{}.\n", roff(label(flag)), roff(description(flag)));
        }
    }
    return fmt::format("{}.SH EXIT STATUS\n{}.\n{}", page, kExitStatuses, kAppendix);
}

}  // namespace clonewheel::cli
