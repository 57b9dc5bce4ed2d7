#include "cli/terminal/terminal.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <chrono>
#include <cstdio>
#include <cstdlib>
#include <string>

#include "base/files.hpp"
#include "base/text.hpp"

namespace clonewheel::cli {
namespace {

using namespace std::chrono_literals;

std::atomic<bool> bar_is_shown = false;

std::string_view environment(const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr ? value : "";
}

bool is_terminal(int descriptor) {
    return ::isatty(descriptor) != 0 && environment("TERM") != "dumb";
}

void write_to_stderr(std::string_view text) {
    std::fwrite(text.data(), 1, text.size(), stderr);
}

void fail_unless_pipe_is_closed() {
    if (errno != EPIPE) throw_io_error("standard output", "write");
}

std::string bar_line(const Progress& progress) {
    constexpr std::uint64_t kCells = 30;
    if (progress.total == 0) return fmt::format("{}...", progress.stage);
    const std::uint64_t done = std::min(progress.done, progress.total);
    return fmt::format("{:<18} {:3}% [{:<{}}]", progress.stage, 100 * done / progress.total,
                       std::string(kCells * done / progress.total, '='), kCells);
}

class ProgressBar {
public:
    void operator()(const Progress& progress) {
        const auto now = Clock::now();
        const bool new_stage = progress.done == 0;
        if (now < next_drawing_ && !(new_stage && bar_is_shown)) return;
        next_drawing_ = now + kPause;
        std::string line = bar_line(progress);
        winsize size{};  // a line that wraps could not be erased
        if (::ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0) {
            line.resize(std::min<std::size_t>(line.size(), size.ws_col - 1));
        }
        write_to_stderr("\r" + line + "\x1b[K");
        bar_is_shown = true;
    }

private:
    using Clock = std::chrono::steady_clock;
    static constexpr auto kQuietStart = 400ms;
    static constexpr auto kPause = 80ms;

    Clock::time_point next_drawing_ = Clock::now() + kQuietStart;
};

}  // namespace

void print(std::string_view bytes) {
    if (bytes.empty()) return;
    erase_progress_bar();
    if (std::fwrite(bytes.data(), 1, bytes.size(), stdout) != bytes.size()) fail_unless_pipe_is_closed();
}

void flush() {
    if (std::fflush(stdout) != 0) fail_unless_pipe_is_closed();
}

void say(std::string_view message) {
    erase_progress_bar();
    write_to_stderr("clonewheel: " + printable(message) + "\n");
}

void say_command(std::string_view command) {
    erase_progress_bar();
    write_to_stderr("    " + printable(command) + "\n");
}

bool stdout_takes_colour() {
    return is_terminal(STDOUT_FILENO) && environment("NO_COLOR").empty();
}

Job::Listener progress_bar() {
    if (!is_terminal(STDERR_FILENO)) return {};
    return ProgressBar();
}

void erase_progress_bar() {
    if (bar_is_shown.exchange(false)) write_to_stderr("\r\x1b[K");
}

}  // namespace clonewheel::cli
