#include "plugin/engine/edits/replace_text.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <cstdint>
#include <optional>

#include "base/error.hpp"
#include "base/text.hpp"
#include "parsers/files/text/decode.hpp"
#include "parsers/files/text/lines.hpp"

namespace clonewheel::engine {
namespace {

constexpr const char* kUtf8 = "UTF-8";

/// Nothing unless every character has an exact counterpart.
std::optional<std::string> converted(std::string bytes, const std::string& from, const std::string& to) {
    constexpr std::size_t kMostGrowth = 8;  // a character with the escape sequence that selects its set
    iconv_t handle = ::iconv_open(to.c_str(), from.c_str());
    if (reinterpret_cast<std::intptr_t>(handle) == -1) return std::nullopt;
    std::string result(kMostGrowth * (bytes.size() + 1), '\0');
    char* in = bytes.data();
    char* out = result.data();
    std::size_t left = bytes.size();
    std::size_t room = result.size();
    const bool is_exact =
        ::iconv(handle, &in, &left, &out, &room) == 0 && ::iconv(handle, nullptr, nullptr, &out, &room) == 0;
    ::iconv_close(handle);
    result.resize(result.size() - room);
    return is_exact ? std::optional(result) : std::nullopt;
}

/// The first line end in `text`; empty if it has none.
std::string_view first_line_end(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_of("\r\n"), text.size()));
    return text.substr(0, text.starts_with("\r\n") ? 2 : 1);
}

/// Takes the text before `end` off `rest`, which starts at `at`. A stray byte counts as one character, as it
/// does in decoding.
std::string_view take_until(Position end, Position& at, std::string_view& rest) {
    const std::string_view start = rest;
    while (at < end && !rest.empty()) {
        const bool ends_line = rest.front() == '\r' || rest.front() == '\n';
        rest.remove_prefix(ends_line ? first_line_end(rest).size()
                                     : std::max<std::size_t>(utf8_length(rest), 1));
        at = ends_line ? Position{at.line + 1, 1} : Position{at.line, at.column + 1};
    }
    return start.substr(0, start.size() - rest.size());
}

std::string replace_in_utf8(std::string_view text, std::span<const Replacement> replacements) {
    std::string_view rest = files::without_utf8_bom(text);
    std::string result(text.substr(0, text.size() - rest.size()));
    Position at{1, 1};
    for (const auto& [old_text, new_text] : replacements) {
        result += take_until(old_text.start, at, rest);
        std::string_view line_end = first_line_end(rest);
        if (line_end.empty()) line_end = first_line_end(text);
        for (const char byte : files::decode(new_text))
            result += byte == '\n' && !line_end.empty() ? line_end : std::string_view(&byte, 1);
        take_until(old_text.end, at, rest);
    }
    return result.append(rest);
}

}  // namespace

std::string replace_text(std::string_view bytes, std::span<const Replacement> replacements,
                         const std::string& path, std::string_view encoding) {
    const std::string name = files::encoding_of(bytes, encoding);
    if (name == kUtf8) return replace_in_utf8(bytes, replacements);
    const std::optional<std::string> text = converted(std::string(bytes), name, kUtf8);
    if (text && converted(*text, kUtf8, name) == bytes) {
        if (auto result = converted(replace_in_utf8(*text, replacements), kUtf8, name)) return *result;
    }
    throw UsageError(fmt::format("{}: it cannot be written as {} without loss; edit it by hand", path, name));
}

}  // namespace clonewheel::engine
