#include "plugin/engine/workspace/indexed_text.hpp"

#include <algorithm>
#include <utility>

#include "base/text.hpp"

namespace clonewheel::engine {

IndexedText::IndexedText(std::string text) : text_(std::move(text)) {
    if (!text_.ends_with('\n')) text_ += '\n';
    for (std::size_t at = text_.find('\n'); at != text_.npos; at = text_.find('\n', at + 1))
        starts_.push_back(at + 1);
}

std::size_t IndexedText::start_of(std::uint32_t line) const {
    return starts_[std::min(line - 1, line_count())];
}

std::string_view IndexedText::line(std::uint32_t number) const {
    return number > line_count() ? std::string_view() : between(start_of(number), start_of(number + 1) - 1);
}

std::uint32_t IndexedText::line_at(std::size_t offset) const {
    return static_cast<std::uint32_t>(std::ranges::upper_bound(starts_, offset) - starts_.begin());
}

std::size_t IndexedText::offset(Position position) const {
    const std::string_view whole = line(position.line);
    std::size_t bytes = 0;
    for (std::uint32_t column = 1; column < position.column && bytes < whole.size(); ++column)
        bytes += std::max<std::size_t>(utf8_length(whole.substr(bytes)), 1);
    return start_of(position.line) + bytes;
}

}  // namespace clonewheel::engine
