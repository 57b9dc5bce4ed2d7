#include "index/archive/text/words.hpp"

#include <algorithm>

#include "index/archive/text/records.hpp"

namespace clonewheel::archive {
namespace {

std::size_t count_items(std::string_view record, std::uint32_t most) {
    const auto count = static_cast<std::size_t>(std::ranges::count(record, kItemEnd));
    require(count <= most, "a file has more names or literals than tokens");
    return count;
}

std::string_view take_word(std::string_view& record) {
    const std::string_view word = take_item(record);
    require(is_utf8(word), "a name or literal is not UTF-8");
    return word;
}

}  // namespace

void read_names(std::string_view record, Kind kind, std::uint32_t most, NameTable& names, Words& words) {
    words.names.reserve(count_items(record, most));
    while (!record.empty()) {
        const std::string_view name = take_word(record);
        names.push_back(kind == Kind::Full ? name : "");
        words.names.push_back(size_of(text_of_name(name)));
    }
    names.shrink_to_fit();
}

void read_literals(std::string_view record, Kind kind, std::uint32_t most, Words& words) {
    const std::size_t count = count_items(record, most);
    words.literals.reserve(count);
    words.values.reserve(count);
    while (!record.empty()) {
        const std::string_view literal = take_word(record);
        words.literals.push_back(size_of(literal));
        // The hash of a frame is a context for the widths, and so a part of the format.
        words.values.push_back(kind == Kind::Full ? Token::of_literal(literal) : Token::of_spelling(literal));
    }
}

}  // namespace clonewheel::archive
