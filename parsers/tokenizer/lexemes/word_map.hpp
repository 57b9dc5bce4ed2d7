// Every name of every file is looked up in a table, so that lookup must be fast. This hash table is made for
// short words, and neither copies its keys nor allocates for each entry.
#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>
#include <vector>

namespace clonewheel::parsers {

/// A hash table that keeps views of its keys, so they must outlive it.
template <class Value>
class WordMap {
public:
    explicit WordMap(std::size_t slots = 256) : slots_(slots) {}  ///< a power of two

    [[nodiscard]] const Value* find(std::string_view word) const {
        const Slot& slot = slots_[index_of(word, hash_of(word))];
        return slot.word == nullptr ? nullptr : &slot.value;
    }

    /// The table's own view of the word, which lasts; empty if it lacks the word.
    [[nodiscard]] std::string_view key_equal_to(std::string_view word) const {
        const Slot& slot = slots_[index_of(word, hash_of(word))];
        return {slot.word, slot.size};
    }

    /// Adds the word, with a default value, if it is new.
    Value& operator[](std::string_view word) {
        if (2 * count_ >= slots_.size()) grow();
        const std::uint32_t hash = hash_of(word);
        Slot& slot = slots_[index_of(word, hash)];
        if (slot.word == nullptr) {
            slot = {word.data(), static_cast<std::uint32_t>(word.size()), hash, {}};
            ++count_;
        }
        return slot.value;
    }

private:
    struct Slot {
        const char* word = nullptr;
        std::uint32_t size = 0;
        std::uint32_t hash = 0;
        Value value{};
    };

    template <class Number>
    static std::uint64_t load(const char* bytes) {
        Number number = 0;
        std::memcpy(&number, bytes, sizeof number);
        return number;
    }

    /// Takes eight bytes at a time; the last load overlaps the one before. `word` is not empty.
    static std::uint32_t hash_of(std::string_view word) {
        const auto mix = [](std::uint64_t value) { return (value ^ value >> 32) * 0x9e3779b97f4a7c15U; };
        const char* end = word.data() + word.size();
        std::uint64_t hash = word.size();
        if (word.size() >= 8) {
            for (const char* at = word.data(); at + 8 < end; at += 8)
                hash = mix(hash + load<std::uint64_t>(at));
            hash += load<std::uint64_t>(end - 8);
        } else if (word.size() >= 4) {
            hash += load<std::uint32_t>(word.data()) << 32 | load<std::uint32_t>(end - 4);
        } else {
            hash += load<std::uint8_t>(word.data()) << 24 | load<std::uint8_t>(&word[word.size() / 2]) << 16 |
                    load<std::uint8_t>(end - 1) << 8;
        }
        return static_cast<std::uint32_t>(mix(mix(hash)) >> 32);
    }

    /// The word's slot, or the empty one where it belongs.
    [[nodiscard]] std::size_t index_of(std::string_view word, std::uint32_t hash) const {
        const std::size_t mask = slots_.size() - 1;
        for (std::size_t index = hash & mask;; index = (index + 1) & mask) {
            const Slot& slot = slots_[index];
            if (slot.word == nullptr ||
                (slot.hash == hash && word == std::string_view(slot.word, slot.size))) {
                return index;
            }
        }
    }

    void grow() {
        std::vector<Slot> old(2 * slots_.size());
        old.swap(slots_);
        for (const Slot& slot : old) {
            if (slot.word != nullptr) slots_[index_of({slot.word, slot.size}, slot.hash)] = slot;
        }
    }

    std::vector<Slot> slots_;
    std::size_t count_ = 0;
};

}  // namespace clonewheel::parsers
