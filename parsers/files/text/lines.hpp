// Ignore files, licences, baselines and snippets are all read line by line. Their readers share these
// helpers, so that they split and trim text alike.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "base/text.hpp"

namespace clonewheel::files {

/// Takes the first line off `text`, and returns it without its LF.
inline std::string_view take_line(std::string_view& text) {
    const std::string_view line = text.substr(0, text.find('\n'));
    text.remove_prefix(std::min(text.size(), line.size() + 1));
    return line;
}

[[nodiscard]] inline std::string_view trimmed(std::string_view text) {
    constexpr std::string_view kSpace = " \t\r\n";
    text.remove_prefix(std::min(text.find_first_not_of(kSpace), text.size()));
    return text.substr(0, text.find_last_not_of(kSpace) + 1);
}

/// The runs of ASCII letters in a line, in lower case. The last may be empty.
[[nodiscard]] inline std::vector<std::string> words_in(std::string_view line) {
    std::vector<std::string> words(1);
    for (const char byte : lower_case(line)) {
        if (byte >= 'a' && byte <= 'z') {
            words.back() += byte;
        } else if (!words.back().empty()) {
            words.emplace_back();
        }
    }
    return words;
}

[[nodiscard]] inline std::string_view without_utf8_bom(std::string_view bytes) {
    constexpr std::string_view kBom = "\xef\xbb\xbf";
    return bytes.substr(bytes.starts_with(kBom) ? kBom.size() : 0);
}

}  // namespace clonewheel::files
