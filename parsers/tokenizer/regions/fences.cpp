#include "parsers/tokenizer/regions/fences.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace clonewheel::parsers {
namespace {

constexpr auto kNowhere = std::string_view::npos;
constexpr std::string_view kHeadingStart = "%% cell ";
constexpr std::size_t kShortestFence = 3;

class Lines {
public:
    explicit Lines(std::string_view text) : text_(text) {}

    /// Moves to the next line, if there is one. Past the last, begin() and end() are the end of the text.
    bool next() {
        begin_ = end_;
        end_ = static_cast<std::uint32_t>(std::min(text_.find('\n', begin_), text_.size() - 1) + 1);
        return begin_ < text_.size();
    }

    [[nodiscard]] std::uint32_t begin() const { return begin_; }
    [[nodiscard]] std::uint32_t end() const { return end_; }  ///< past its line end
    /// Without the spacing at its end.
    [[nodiscard]] std::string_view text() const {
        const std::string_view line = text_.substr(begin_, end_ - begin_);
        return line.substr(0, line.find_last_not_of(" \t\n") + 1);
    }

private:
    std::string_view text_;
    std::uint32_t begin_ = 0;
    std::uint32_t end_ = 0;
};

std::string_view without_leading(std::string_view text, std::string_view bytes) {
    return text.substr(std::min(text.find_first_not_of(bytes), text.size()));
}

/// The backticks or tildes that a line starts with, if they are enough for a fence.
std::string_view fence_in(std::string_view line) {
    if (!line.starts_with('`') && !line.starts_with('~')) return {};
    const std::string_view run = line.substr(0, line.find_first_not_of(line[0]));
    return run.size() >= kShortestFence ? run : std::string_view();
}

/// From `python`, `js title="a.js"`, `rust,no_run` or `{r setup}`.
const Language* language_after_fence(std::string_view info) {
    info = without_leading(info, " \t{.");
    return language_labelled(info.substr(0, info.find_first_of(" \t,:{}")));
}

}  // namespace

std::vector<Segment> fenced_code(std::string_view text) {
    std::vector<Segment> segments;
    for (Lines lines(text); lines.next();) {
        const std::string_view line = without_leading(lines.text(), " \t-*+.)0123456789");  // as in a list
        const std::string_view fence = fence_in(line);
        const std::string_view info = line.substr(fence.size());
        if (line.starts_with("<!--")) {
            const std::uint32_t begin = lines.begin();
            while (lines.text().find("-->") == kNowhere && lines.next()) continue;
            const auto end =
                static_cast<std::uint32_t>(std::min(text.find("-->", begin), text.size() - 3) + 3);
            segments.push_back(
                {{static_cast<std::uint32_t>(line.data() - text.data()), end}, language_named("html")});
        } else if (!fence.empty() && info.find('`') == kNowhere) {
            const std::uint32_t begin = lines.end();
            while (lines.next()) {
                const std::string_view next = without_leading(lines.text(), " \t");
                if (next.starts_with(fence) && fence_in(next) == next) break;
            }
            segments.push_back({{begin, lines.begin()}, language_after_fence(info)});
        }
    }
    return segments;
}

std::string cell_heading(std::uint32_t cell, const Language& language) {
    return fmt::format("{}{}: {}", kHeadingStart, cell, language.name);
}

std::vector<Segment> cells_in(std::string_view text) {
    std::vector<Segment> cells;
    for (Lines lines(text); lines.next();) {
        const std::string_view line = lines.text();
        if (line.starts_with(kHeadingStart)) {
            Segment& cell = cells.emplace_back();
            cell = {{lines.end(), lines.end()}, language_named(line.substr(line.rfind(' ') + 1))};
            std::from_chars(line.data() + kHeadingStart.size(), line.data() + line.size(), cell.cell);
        } else if (!cells.empty() && !line.empty()) {
            cells.back().text.end = lines.end();
        }
    }
    return cells;
}

std::optional<FrontMatter> front_matter_of(std::string_view text) {
    Lines lines(text);
    while (lines.next() && lines.text().empty()) continue;
    if (lines.text() != "---") return std::nullopt;
    const std::uint32_t begin = lines.end();
    while (lines.next()) {
        if (lines.text() == "---") return FrontMatter{{begin, lines.begin()}, lines.end()};
    }
    return std::nullopt;
}

}  // namespace clonewheel::parsers
