// A section holds many files and can only be decoded whole. Whoever wants one of its files soon wants
// another, so recently decoded sections are kept.
#pragma once

#include <algorithm>
#include <cstddef>
#include <list>
#include <memory>
#include <mutex>

namespace clonewheel::archive {

/// Keeps the most recently used. Thread-safe: threads that want the same section wait for one decoding.
template <class Decoded>
class SectionCache {
public:
    explicit SectionCache(std::size_t capacity) : capacity_(capacity) {}

    /// `decode()` returns a std::shared_ptr to a Decoded.
    template <class Decode>
    std::shared_ptr<const Decoded> get(std::size_t section, const Decode& decode) {
        const std::shared_ptr<Slot> slot = slot_for(section);
        const std::scoped_lock lock(slot->mutex);
        if (!slot->decoded) slot->decoded = decode();
        return slot->decoded;
    }

private:
    struct Slot {
        std::size_t section = 0;
        std::mutex mutex;
        std::shared_ptr<const Decoded> decoded;
    };

    std::shared_ptr<Slot> slot_for(std::size_t section) {
        const std::scoped_lock lock(mutex_);
        const auto known = std::ranges::find(slots_, section, [](const auto& slot) { return slot->section; });
        if (known != slots_.end()) {
            slots_.splice(slots_.begin(), slots_, known);
        } else {
            slots_.emplace_front(std::make_shared<Slot>())->section = section;
            if (slots_.size() > capacity_) slots_.pop_back();
        }
        return slots_.front();
    }

    std::size_t capacity_;
    std::mutex mutex_;
    std::list<std::shared_ptr<Slot>> slots_;
};

}  // namespace clonewheel::archive
