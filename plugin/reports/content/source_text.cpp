#include "plugin/reports/content/source_text.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"

namespace clonewheel::reports {
namespace {

bool starts_character(char byte) {
    return (byte & 0xc0) != 0x80;
}

}  // namespace

SourceText::SourceText(std::string text) : text_(std::move(text)), starts_{0} {
    for (auto end = text_.find('\n'); end != std::string::npos; end = text_.find('\n', end + 1)) {
        starts_.push_back(end + 1);
    }
}

std::size_t SourceText::line_start(std::uint32_t number) const {
    return number - 1 < line_count() ? starts_[number - 1] : text_.size();
}

std::string_view SourceText::line(std::uint32_t number) const {
    return lines(number, number);
}

std::string_view SourceText::lines(std::uint32_t first, std::uint32_t last) const {
    const std::size_t begin = line_start(first);
    const std::size_t end = last < line_count() ? starts_[last] - 1 : text_.size();
    return std::string_view(text_).substr(begin, std::max(begin, end) - begin);
}

std::string_view SourceText::slice(Extent extent) const {
    const std::size_t begin = offset(extent.start);
    return std::string_view(text_).substr(begin, std::max(begin, offset(extent.end)) - begin);
}

std::size_t SourceText::offset(Position position) const {
    const std::string_view whole = line(position.line);
    std::size_t bytes = 0;
    for (std::uint32_t column = 0; bytes < whole.size(); ++bytes) {
        if (starts_character(whole[bytes]) && ++column == position.column) break;
    }
    return line_start(position.line) + bytes;
}

std::optional<SourceText> text_of(const engine::Workspace& workspace, FileId file) {
    try {
        return SourceText(workspace.text(file));
    } catch (const IoError&) {
        return std::nullopt;
    }
}

std::size_t count_characters(std::string_view text) {
    return static_cast<std::size_t>(std::ranges::count_if(text, starts_character));
}

}  // namespace clonewheel::reports
