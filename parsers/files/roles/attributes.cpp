#include "parsers/files/roles/attributes.hpp"

#include <string>

#include "parsers/files/text/lines.hpp"

namespace clonewheel::files {
namespace {

/// Takes the next word off a line. A pattern with spaces in it stands in double quotes.
std::string_view take_word(std::string_view& line) {
    line = trimmed(line);
    const bool is_quoted = line.starts_with('"');
    if (is_quoted) line.remove_prefix(1);
    const std::string_view word = line.substr(0, line.find_first_of(is_quoted ? "\"" : " \t"));
    line.remove_prefix(std::min(word.size() + 1, line.size()));
    return word;
}

}  // namespace

LinguistAttributes::LinguistAttributes(std::string_view text) {
    while (!text.empty()) {
        std::string_view line = take_line(text);
        const std::string_view pattern = take_word(line);
        if (pattern.starts_with('#') || pattern.starts_with('!')) continue;
        for (std::string_view word = take_word(line); !word.empty(); word = take_word(line)) {
            std::optional<bool> verdict = !word.starts_with('-') && !word.ends_with("=false");
            if (word.starts_with('!')) verdict.reset();
            word.remove_prefix(std::min(word.find_first_not_of("-!"), word.size()));
            for (const Role role : {Role::Generated, Role::Vendored}) {
                if (word.substr(0, word.find('=')) != std::string("linguist-").append(name_of(role)))
                    continue;
                lines_.emplace_back(Line{Rules(), role, verdict}).pattern.add(pattern);
            }
        }
    }
}

void LinguistAttributes::apply(std::string_view path, ByRole<std::optional<bool>>& verdicts) const {
    for (const Line& line : lines_) {
        if (line.pattern.verdict(path, false).value_or(false)) verdicts[line.role] = line.verdict;
    }
}

}  // namespace clonewheel::files
