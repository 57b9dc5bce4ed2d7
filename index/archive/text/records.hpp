// A section of a text stream holds a record for each of its files, and a record holds items, so both need
// delimiters. Items are UTF-8, so two bytes that UTF-8 never uses can end them without any escaping.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "base/text.hpp"
#include "index/archive/coding/bytes.hpp"

namespace clonewheel::archive {

inline constexpr char kItemEnd = '\xff';
inline constexpr char kRecordEnd = '\xfe';

inline void add_item(std::string& record, std::string_view item) {
    record += item;
    record += kItemEnd;
}

/// Takes what comes before the next `end` off `text`. Throws CorruptData if there is none.
[[nodiscard]] inline std::string_view take_until(std::string_view& text, char end) {
    const std::size_t size = text.find(end);
    require(size != std::string_view::npos, "it ends too soon");
    const std::string_view taken = text.substr(0, size);
    text.remove_prefix(size + 1);
    return taken;
}

[[nodiscard]] inline std::string_view take_item(std::string_view& record) {
    return take_until(record, kItemEnd);
}

/// Throws CorruptData unless there are `count`.
[[nodiscard]] inline std::vector<std::string_view> records_of(std::string_view text, std::size_t count) {
    std::vector<std::string_view> records;
    while (records.size() < count) records.push_back(take_until(text, kRecordEnd));
    require(text.empty(), "it has bytes left over");
    return records;
}

/// Without the dot that marks a member.
[[nodiscard]] inline std::string_view text_of_name(std::string_view name) {
    return name.substr(name.starts_with('.') ? 1 : 0);
}

[[nodiscard]] inline bool is_utf8(std::string_view text) {
    while (!text.empty()) {
        const std::size_t length = (text[0] & 0x80) == 0 ? 1 : utf8_length(text);
        if (length == 0) return false;
        text.remove_prefix(length);
    }
    return true;
}

}  // namespace clonewheel::archive
