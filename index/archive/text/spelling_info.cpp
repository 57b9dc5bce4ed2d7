#include "index/archive/text/spelling_info.hpp"

#include <algorithm>

#include "index/archive/text/records.hpp"

namespace clonewheel::archive {
namespace {

std::size_t count_items(std::string_view record, std::uint32_t most) {
    const auto count = static_cast<std::size_t>(std::ranges::count(record, kItemEnd));
    require(count <= most, "a file has more names or literals than tokens");
    return count;
}

std::string_view take_spelling(std::string_view& record) {
    const std::string_view spelling = take_item(record);
    require(is_utf8(spelling), "a name or literal is not UTF-8");
    return spelling;
}

}  // namespace

void read_names(std::string_view record, Kind kind, std::uint32_t most, NameTable& names,
                SpellingInfo& spellings) {
    spellings.names.reserve(count_items(record, most));
    while (!record.empty()) {
        const std::string_view name = take_spelling(record);
        names.push_back(kind == Kind::Full ? name : "");
        spellings.names.push_back(size_of(text_of_name(name)));
    }
    names.shrink_to_fit();
}

void read_literals(std::string_view record, Kind kind, std::uint32_t most, SpellingInfo& spellings) {
    const std::size_t count = count_items(record, most);
    spellings.literals.reserve(count);
    spellings.values.reserve(count);
    while (!record.empty()) {
        const std::string_view literal = take_spelling(record);
        spellings.literals.push_back(size_of(literal));
        // The hash of a frame is a context for the widths, and so a part of the format.
        spellings.values.push_back(kind == Kind::Full ? Token::of_literal(literal)
                                                      : Token::of_spelling(literal));
    }
}

}  // namespace clonewheel::archive
