#include "base/parallel.hpp"

#include <tbb/global_control.h>
#include <tbb/task_arena.h>
#include <tbb/task_group.h>

#include <algorithm>
#include <atomic>
#include <exception>
#include <mutex>
#include <optional>

namespace clonewheel {

void with_threads(unsigned threads, const std::function<void()>& work) {
    if (threads == 0) {
        work();
        return;
    }
    constexpr auto kAllowed = tbb::global_control::max_allowed_parallelism;
    std::optional<tbb::global_control> more_than_cores;
    if (threads > tbb::global_control::active_value(kAllowed)) more_than_cores.emplace(kAllowed, threads);
    tbb::task_arena(static_cast<int>(threads)).execute(work);
}

std::size_t worker_count() {
    return static_cast<std::size_t>(tbb::this_task_arena::max_concurrency());
}

void parallel_for(std::size_t count, const std::function<void(std::size_t, std::size_t)>& body) {
    // No exception may reach oneTBB, which would cancel nested loops and let them return half done.
    std::atomic<std::size_t> next = 0;
    std::exception_ptr failure;
    std::once_flag failed;
    const auto work = [&](std::size_t worker) {
        try {
            for (std::size_t item = next++; item < count; item = next++) body(item, worker);
        } catch (...) {
            next = count;
            std::call_once(failed, [&] { failure = std::current_exception(); });
        }
    };
    if (count <= 1) {
        work(0);
    } else {
        tbb::task_group group;
        for (std::size_t worker = 1; worker < std::min(count, worker_count()); ++worker) {
            group.run([&work, worker] { work(worker); });
        }
        work(0);
        group.wait();
    }
    if (failure) std::rethrow_exception(failure);
}

void parallel_invoke(const std::function<void()>& first, const std::function<void()>& second) {
    parallel_for(2, [&](std::size_t item, std::size_t) { (item == 0 ? first : second)(); });
}

}  // namespace clonewheel
