// A signal's default action would end the program with temporary files left on disk and a progress bar on the
// screen. So signals first ask the work to stop, and end the program after it has cleaned up.
#pragma once

#include <stop_token>

namespace clonewheel::cli {

/// Turns Ctrl-C, SIGTERM and SIGHUP into a request to stop, so that work unwinds and removes its temporary
/// files. The signal ends the program after all if it comes again, or if the work does not stop in time.
/// Call it once, before any other thread starts.
[[nodiscard]] std::stop_token watch_for_interrupts();

/// If a signal came, ends the program by that signal, as the shell expects.
void end_if_interrupted();

}  // namespace clonewheel::cli
