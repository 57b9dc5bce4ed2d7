#include "plugin/lsp/protocol/positions.hpp"

#include <algorithm>
#include <limits>

#include "base/text.hpp"

namespace clonewheel::lsp {
namespace {

constexpr std::string_view kByteOrderMark = "\xef\xbb\xbf";

std::string_view first_line_of(std::string_view text) {
    return {text.begin(), std::ranges::find_if(text, [](char byte) { return byte == '\n' || byte == '\r'; })};
}

/// The line end that `text` starts with; empty at the end of the text.
std::string_view leading_line_end(std::string_view text) {
    return text.substr(0, text.starts_with("\r\n") ? 2 : 1);
}

/// Takes one character off `text`, and returns its length in the units of an encoding.
std::uint32_t take_character(std::string_view& text, Encoding encoding) {
    const auto bytes = static_cast<std::uint32_t>(std::max<std::size_t>(utf8_length(text), 1));
    text.remove_prefix(bytes);
    if (encoding == Encoding::Utf8) return bytes;
    return encoding == Encoding::Utf16 && bytes == 4 ? 2 : 1;
}

std::uint32_t units_in(std::string_view line, std::uint32_t code_points, Encoding encoding) {
    std::uint32_t units = 0;
    for (; code_points > 0 && !line.empty(); --code_points) units += take_character(line, encoding);
    return units;
}

/// A position within a character stands for the end of that character.
std::size_t offset_in(std::string_view text, Position position, Encoding encoding) {
    std::string_view rest = text;
    for (std::uint32_t line = 0; line < position.line && !rest.empty(); ++line) {
        rest.remove_prefix(first_line_of(rest).size());
        rest.remove_prefix(leading_line_end(rest).size());
    }
    std::string_view line = first_line_of(rest);
    const std::size_t line_end = text.size() - rest.size() + line.size();
    for (std::uint32_t units = 0; units < position.character && !line.empty();)
        units += take_character(line, encoding);
    return line_end - line.size();
}

}  // namespace

void apply(std::string& text, const TextEdit& edit, Encoding encoding) {
    const auto [first, last] = std::minmax(edit.range.start, edit.range.end);
    const std::size_t begin = offset_in(text, first, encoding);
    text.replace(begin, offset_in(text, last, encoding) - begin, edit.new_text);
}

std::string_view line_end_of(std::string_view text) {
    const std::string_view end = leading_line_end(text.substr(first_line_of(text).size()));
    if (end == "\r") return "\r";
    return end.size() == 2 ? "\r\n" : "\n";
}

PositionTable::PositionTable(std::string_view text, Encoding encoding) : encoding_(encoding) {
    for (;; ++end_.line) {
        const std::string_view line = first_line_of(text);
        if (std::ranges::any_of(line, [](char byte) { return (byte & 0x80) != 0; }))
            wide_lines_.emplace(end_.line, line);
        text.remove_prefix(line.size());
        if (text.empty()) {
            end_.character = units_in(line, std::numeric_limits<std::uint32_t>::max(), encoding);
            return;
        }
        text.remove_prefix(leading_line_end(text).size());
    }
}

Position PositionTable::at(std::uint32_t line, std::uint32_t code_points) const {
    if (line > end_.line) return end_;
    const auto wide = wide_lines_.find(line);
    if (wide == wide_lines_.end()) return {line, code_points};
    const bool has_mark = line == 0 && wide->second.starts_with(kByteOrderMark);
    return {line, units_in(wide->second, code_points + (has_mark ? 1 : 0), encoding_)};
}

}  // namespace clonewheel::lsp
