// A tool may work for seconds, and meanwhile the server must answer pings and hear a cancellation. So calls
// run on a thread of their own, one after another, since they share one index.
#pragma once

#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <stop_token>
#include <string>
#include <thread>

namespace clonewheel::mcp {

class CallQueue {
public:
    /// It must not throw.
    using Work = std::function<void(const std::stop_token&)>;

    /// `stop` cancels all calls.
    explicit CallQueue(std::stop_token stop);
    CallQueue(const CallQueue&) = delete;
    CallQueue& operator=(const CallQueue&) = delete;
    /// Waits for the calls that are left.
    ~CallQueue();

    void add(std::string id, Work work);
    /// Asks the call to stop if it runs, and keeps it from starting if it waits. An unknown id does no harm.
    void cancel(const std::string& id);

private:
    struct Entry {
        std::string id;
        Work work;
        std::stop_source stop;
    };

    void run();

    std::stop_token stop_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::deque<Entry> calls_;  ///< the first is running
    bool is_closed_ = false;
    std::jthread thread_;
};

}  // namespace clonewheel::mcp
