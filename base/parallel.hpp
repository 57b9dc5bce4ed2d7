// The oneTBB library is slow to compile and clashes with Qt's keywords, so the rest of the code runs its
// parallel loops through this header, which does not include it.
#pragma once

#include <algorithm>
#include <cstddef>
#include <functional>
#include <iterator>
#include <vector>

namespace clonewheel {

/// Runs `work`, and lets the functions below use `threads` threads within it; 0 means all cores.
void with_threads(unsigned threads, const std::function<void()>& work);

/// How many workers a parallel_for started here may have.
[[nodiscard]] std::size_t worker_count();

/// Calls `body(item, worker)` for each item below `count`. Items start in order, so put the largest first.
/// No two calls with the same `worker` overlap. The first exception stops the loop and is thrown again.
void parallel_for(std::size_t count, const std::function<void(std::size_t item, std::size_t worker)>& body);

/// Calls `body(item, found)` for each item below `count`, and returns what the calls appended, in item order.
template <class T, class Body>
[[nodiscard]] std::vector<T> parallel_collect(std::size_t count, const Body& body) {
    constexpr std::size_t kMaxChunks = 1024;
    std::vector<std::vector<T>> chunks(std::min(count, kMaxChunks));
    parallel_for(chunks.size(), [&](std::size_t chunk, std::size_t) {
        const std::size_t end = (chunk + 1) * count / chunks.size();
        for (std::size_t item = chunk * count / chunks.size(); item < end; ++item) body(item, chunks[chunk]);
    });
    std::size_t total = 0;
    for (const std::vector<T>& chunk : chunks) total += chunk.size();
    std::vector<T> all;
    all.reserve(total);
    for (std::vector<T>& chunk : chunks)
        std::ranges::move(std::vector<T>(std::move(chunk)), std::back_inserter(all));
    return all;
}

/// Runs both, at the same time if a thread is free.
void parallel_invoke(const std::function<void()>& first, const std::function<void()>& second);

}  // namespace clonewheel
