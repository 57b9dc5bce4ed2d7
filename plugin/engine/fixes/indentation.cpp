#include "plugin/engine/fixes/indentation.hpp"

#include <algorithm>
#include <map>

namespace clonewheel::engine {
namespace {

constexpr int kTabWidth = 8;

std::string_view indentation_of(std::string_view line) {
    return line.substr(0, line.find_first_not_of(" \t"));
}

int width_of(std::string_view indentation) {
    int width = 0;
    for (const char byte : indentation) width += byte == '\t' ? kTabWidth - width % kTabWidth : 1;
    return width;
}

}  // namespace

Reindenter::Style::Style(const IndexedText& text, std::uint32_t line)
    : depth(width_of(indentation_of(text.line(line)))) {
    std::map<int, int> steps;  // with how often each is taken
    int tabs_over_spaces = 0;
    int last = 0;
    for (std::uint32_t number = 1; number <= text.line_count(); ++number) {
        const std::string_view indentation = indentation_of(text.line(number));
        const int width = width_of(indentation);
        if (indentation == text.line(number) || width == 1) continue;  // blank, or within a C comment
        if (width > last + 1) ++steps[width - last];
        if (width >= kTabWidth) tabs_over_spaces += indentation.starts_with('\t') ? 1 : -1;
        last = width;
    }
    if (!steps.empty())
        step = std::ranges::max_element(steps, {}, [](const auto& entry) { return entry.second; })->first;
    has_tabs = tabs_over_spaces > 0;
}

Reindenter::Reindenter(const IndexedText& from, std::uint32_t from_line, const IndexedText& to,
                       std::uint32_t to_line)
    : from_(from, from_line), to_(to, to_line) {}

std::string Reindenter::converted(std::string_view indentation) const {
    if (from_ == to_) return std::string(indentation);
    int deeper = width_of(indentation) - from_.depth;
    if (from_.step != 0 && to_.step != 0) deeper = deeper / from_.step * to_.step + deeper % from_.step;
    const int width = std::max(0, to_.depth + deeper);
    const int tabs = to_.has_tabs ? width / kTabWidth : 0;
    return std::string(tabs, '\t') + std::string(width - tabs * kTabWidth, ' ');
}

std::string Reindenter::operator()(std::string_view text, bool starts_line) const {
    std::string result;
    for (std::size_t size = 0; !text.empty() || starts_line; text.remove_prefix(size)) {
        size = std::min(text.find('\n'), text.size() - 1) + 1;
        const std::string_view line = text.substr(0, size);
        const std::string_view indentation = indentation_of(line);
        const std::string_view rest = line.substr(indentation.size());
        result += starts_line && rest != "\n" ? converted(indentation) : std::string(indentation);
        result += rest;
        starts_line = line.ends_with('\n') && size < text.size();
    }
    return result;
}

}  // namespace clonewheel::engine
