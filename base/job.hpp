// A scan can take minutes, so its caller needs to show progress and to cancel it. A Job carries both, so that
// the core need not know whether a terminal, a window or an editor is waiting.
#pragma once

#include <cstdint>
#include <functional>
#include <mutex>
#include <stop_token>
#include <string>
#include <string_view>

namespace clonewheel {

struct Progress {
    std::string_view stage;  ///< such as "Parsing"; valid during the call only
    std::uint64_t done = 0;
    std::uint64_t total = 0;  ///< 0 if the stage cannot tell
};

/// What long work shares with its caller: progress goes out, a request to stop comes in. Thread-safe.
class Job {
public:
    /// Called on any thread, one call at a time, at most about a thousand times a stage.
    using Listener = std::function<void(const Progress&)>;

    explicit Job(std::stop_token stop = {}, Listener listener = {});

    /// Starts a stage of `total` steps. Throws Cancelled if asked to stop, as the next two do.
    void begin(std::string_view stage, std::uint64_t total = 0);
    void advance(std::uint64_t steps = 1);
    void check() const;

    [[nodiscard]] const std::stop_token& stop_token() const { return stop_; }

private:
    std::stop_token stop_;
    Listener listener_;
    std::mutex mutex_;
    std::string stage_;
    std::uint64_t done_ = 0;
    std::uint64_t reported_ = 0;
    std::uint64_t total_ = 0;
};

}  // namespace clonewheel
