#include "cli/terminal/interrupt.hpp"

#include <atomic>
#include <csignal>
#include <ctime>
#include <thread>

#include "cli/terminal/terminal.hpp"

namespace clonewheel::cli {
namespace {

constexpr timespec kTimeToUnwind{.tv_sec = 1};

std::atomic<int> received = 0;

/// The signals that stop the work, without any that the parent process has set to be ignored,
/// as `nohup` does.
sigset_t watched_signals() {
    sigset_t signals;
    sigemptyset(&signals);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
        struct sigaction action{};
        if (sigaction(signal, nullptr, &action) == 0 && action.sa_handler != SIG_IGN)
            sigaddset(&signals, signal);
    }
    return signals;
}

}  // namespace

std::stop_token watch_for_interrupts() {
    const sigset_t signals = watched_signals();
    pthread_sigmask(SIG_BLOCK, &signals, nullptr);
    std::stop_source source;
    std::thread([signals, source]() mutable {
        int signal = 0;
        if (sigwait(&signals, &signal) != 0) return;
        received = signal;
        source.request_stop();
        sigtimedwait(&signals, nullptr, &kTimeToUnwind);
        end_if_interrupted();
    }).detach();
    return source.get_token();
}

void end_if_interrupted() {
    if (received == 0) return;
    erase_progress_bar();
    const sigset_t signals = watched_signals();
    pthread_sigmask(SIG_UNBLOCK, &signals, nullptr);
    std::raise(received);
}

}  // namespace clonewheel::cli
