// Results go to stdout, and messages and the progress bar to stderr, but they often share one screen. All
// three are written through here, so that the bar is erased before anything else is printed.
#pragma once

#include <string_view>

#include "base/job.hpp"

namespace clonewheel::cli {

/// Writes to stdout, as it is, through a buffer. Throws IoError; but if the reader has closed the pipe,
/// the bytes are dropped and the command goes on, since gates and other reports still count.
void print(std::string_view bytes);
/// Empties that buffer. Throws IoError, as above.
void flush();

/// Writes "clonewheel: MESSAGE" as a line to stderr. No byte of the message can act on a terminal.
void say(std::string_view message);
/// The same for a command that the user may run. It is only indented, so that the whole line can be pasted.
void say_command(std::string_view command);

/// Whether stdout is a terminal whose user has not asked for plain text.
[[nodiscard]] bool stdout_takes_colour();

/// Draws a bar on stderr once the program has run for a while. Empty unless stderr is a terminal.
[[nodiscard]] Job::Listener progress_bar();
void erase_progress_bar();

}  // namespace clonewheel::cli
