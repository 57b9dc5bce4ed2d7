#include "base/job.hpp"

#include <utility>

#include "base/error.hpp"

namespace clonewheel {

Job::Job(std::stop_token stop, Listener listener) : stop_(std::move(stop)), listener_(std::move(listener)) {}

void Job::begin(std::string_view stage, std::uint64_t total) {
    check();
    if (!listener_) return;
    const std::scoped_lock lock(mutex_);
    stage_ = stage;
    done_ = reported_ = 0;
    total_ = total;
    listener_({stage_, 0, total_});
}

void Job::advance(std::uint64_t steps) {
    constexpr std::uint64_t kCallsPerStage = 1000;
    check();
    if (!listener_) return;
    const std::scoped_lock lock(mutex_);
    done_ += steps;
    if (done_ - reported_ <= total_ / kCallsPerStage && done_ != total_) return;
    reported_ = done_;
    listener_({stage_, done_, total_});
}

void Job::check() const {
    if (stop_.stop_requested()) throw Cancelled();
}

}  // namespace clonewheel
