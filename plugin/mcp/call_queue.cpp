#include "plugin/mcp/call_queue.hpp"

#include <utility>

namespace clonewheel::mcp {

CallQueue::CallQueue(std::stop_token stop) : stop_(std::move(stop)), thread_([this] { run(); }) {}

CallQueue::~CallQueue() {
    const std::scoped_lock lock(mutex_);
    is_closed_ = true;
    changed_.notify_one();
}

void CallQueue::add(std::string id, Work work) {
    const std::scoped_lock lock(mutex_);
    calls_.push_back({std::move(id), std::move(work)});
    changed_.notify_one();
}

void CallQueue::cancel(const std::string& id) {
    const std::scoped_lock lock(mutex_);
    for (Entry& call : calls_) {
        if (call.id == id) call.stop.request_stop();
    }
}

void CallQueue::run() {
    for (std::unique_lock lock(mutex_);; calls_.pop_front()) {
        changed_.wait(lock, [&] { return is_closed_ || !calls_.empty(); });
        if (calls_.empty()) return;
        Entry& call = calls_.front();  // adding to a deque moves no element
        lock.unlock();
        const std::stop_callback pass_on(stop_, [&] { call.stop.request_stop(); });
        if (!call.stop.stop_requested()) call.work(call.stop.get_token());
        lock.lock();
    }
}

}  // namespace clonewheel::mcp
