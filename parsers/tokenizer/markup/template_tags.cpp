#include "parsers/tokenizer/markup/template_tags.hpp"

#include <algorithm>

#include "parsers/tokenizer/lexemes/characters.hpp"

namespace clonewheel::parsers {
namespace {

/// Astro has whole lists of elements in one pair of braces, but hardly more than this.
constexpr std::size_t kLongestTag = 16'384;
constexpr std::size_t kLongestString = 200;

struct Search {
    std::size_t end = 0;  ///< past the closer, or where the search gave up
    bool is_closed = false;
};

/// How long the delimiter is that `text` starts with, or 0. In a delimiter, `_` stands for spaces and dashes.
std::size_t size_of_match(std::string_view text, std::string_view delimiter) {
    std::size_t size = 0;
    for (const char byte : delimiter) {
        if (byte == '_') {
            size = std::min(text.find_first_not_of(" -", size), text.size());
        } else if (size < text.size() && text[size] == byte) {
            ++size;
        } else {
            return 0;
        }
    }
    return size;
}

/// The size of the string that `text` starts with; 1 if none ends on this line, as after an apostrophe.
std::size_t size_of_string(std::string_view text) {
    for (std::size_t at = 1; at < std::min(text.size(), kLongestString) && text[at] != '\n'; ++at) {
        if (text[at] == text[0]) return at + 1;
        if (text[at] == '\\') ++at;
    }
    return 1;
}

/// Single brackets nest, and do not count in strings. What looks like a tag in a script ends with the script.
Search search_closer(std::string_view text, std::size_t from, const MarkupRules::Delimiters& tag) {
    const bool nests = tag.opener.size() == 1;
    std::size_t depth = 0;
    std::size_t at = from;
    const bool is_sure_comment = tag.is_comment && tag.opener.size() > 2;  // `{#` may be CSS
    while (at < text.size()) {
        const std::string_view rest = text.substr(at);
        if (!is_sure_comment &&
            (at > from + kLongestTag || rest.starts_with("</script") || rest.starts_with("</style")))
            break;
        const std::size_t closer = size_of_match(rest, tag.closer);
        if (closer > 0 && depth-- == 0) return {at + closer, true};
        if (nests && rest.starts_with(tag.opener)) ++depth;
        const bool starts_string =
            nests && (rest[0] == '"' || rest[0] == '\'') && !is_word_byte(text[at - 1]);
        at += starts_string ? size_of_string(rest) : 1;
    }
    return {at, false};
}

}  // namespace

std::vector<TemplateTag> template_tags_in(std::string_view text, const MarkupRules& rules) {
    std::string starts = "<";
    for (const MarkupRules::Delimiters& tag : rules.template_tags) starts += tag.opener[0];
    std::vector<TemplateTag> tags;
    // For each kind of tag, where its last search gave up. Starting none before there keeps the work linear.
    std::vector<std::size_t> hopeless_until(rules.template_tags.size());
    for (std::size_t at = text.find_first_of(starts); at < text.size(); at = text.find_first_of(starts, at)) {
        const std::string_view rest = text.substr(at);
        const auto tag = std::ranges::find_if(
            rules.template_tags, [&](const auto& kind) { return size_of_match(rest, kind.opener) > 0; });
        const std::size_t begin = at++;
        if (rest.starts_with("<!--")) at = text.find("-->", at);
        if (tag == rules.template_tags.end()) continue;
        std::size_t& hopeless = hopeless_until[tag - rules.template_tags.begin()];
        if (begin < hopeless) continue;
        const auto [end, is_closed] = search_closer(text, begin + size_of_match(rest, tag->opener), *tag);
        if (is_closed)
            tags.push_back(
                {{static_cast<std::uint32_t>(begin), static_cast<std::uint32_t>(end)}, tag->is_comment});
        (is_closed ? at : hopeless) = end;
    }
    return tags;
}

std::string masked_markup(std::string_view text, std::span<const TemplateTag> tags) {
    std::string masked(text);
    for (const auto& [range, is_comment] : tags)
        std::fill(masked.begin() + range.begin, masked.begin() + range.end, 'x');
    // Browsers take these for text, and the grammar for errors.
    for (std::size_t at = 0; at < masked.size(); ++at) {
        const char next = masked[at + 1];
        const bool starts_no_tag = masked[at] == '<' && (is_space(next) || is_digit(next) || next == '=');
        if (masked[at] == '&' || starts_no_tag) masked[at] = 'x';
    }
    return masked;
}

}  // namespace clonewheel::parsers
