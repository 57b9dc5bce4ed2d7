#include "parsers/tokenizer/markup/embedded_elements.hpp"

#include <algorithm>
#include <string>

#include "base/text.hpp"
#include "parsers/tokenizer/lexemes/characters.hpp"

namespace clonewheel::parsers {
namespace {

struct StartTag {
    std::uint32_t last = 0;  ///< its `>`, or the lexeme before the next tag
    std::string_view label;  ///< what it says of its language
};

std::string_view unquoted(std::string_view value) {
    return value.size() >= 2 && (value[0] == '"' || value[0] == '\'') ? value.substr(1, value.size() - 2)
                                                                      : value;
}

StartTag start_tag_at(const Draft& parsed, std::uint32_t first, const MarkupRules& rules) {
    StartTag tag{first + 1};
    for (; tag.last + 1 < parsed.size() && !is_one_of(parsed.spelling(tag.last), {">", "/>"}); ++tag.last) {
        const std::string_view next = parsed.spelling(tag.last + 1);
        if (next == "<") break;
        if (next == "=" && tag.last + 2 < parsed.size() && tag.label.empty() &&
            std::ranges::count(rules.language_attributes, lower_case(parsed.spelling(tag.last))) > 0)
            tag.label = unquoted(parsed.spelling(tag.last + 2));
    }
    return tag;
}

/// The first lexeme of the next end tag with this name, or the number of lexemes.
std::uint32_t end_tag_after(const Draft& parsed, std::uint32_t at, std::string_view name) {
    for (; at + 1 < parsed.size(); ++at) {
        if (parsed.spelling(at) == "</" && lower_case(parsed.spelling(at + 1)) == name) return at;
    }
    return parsed.size();
}

}  // namespace

std::vector<EmbeddedElement> embedded_elements(const Draft& parsed, const MarkupRules& rules) {
    std::vector<EmbeddedElement> elements;
    for (std::uint32_t at = 0; at + 1 < parsed.size(); ++at) {
        if (parsed.spelling(at) != "<") continue;
        const std::string name = lower_case(parsed.spelling(at + 1));
        const auto rule =
            std::ranges::find(rules.embedded, name, [](const auto& line) { return line.front(); });
        if (rule == rules.embedded.end()) continue;
        const auto [last, label] = start_tag_at(parsed, at, rules);
        const bool holds_markup = rule->size() == 1 && (label.empty() || label == "html");
        if (holds_markup || parsed.spelling(last) != ">") continue;

        const std::uint32_t end_tag = end_tag_after(parsed, last, name);
        const auto end = static_cast<std::uint32_t>(end_tag < parsed.size() ? parsed.lexemes[end_tag].begin
                                                                            : parsed.text.size());
        constexpr std::uint32_t kLexemesOfEndTag = 3;
        elements.push_back(
            {{at, std::min(end_tag + kLexemesOfEndTag, parsed.size())},
             {{parsed.lexemes[last].end, end}, language_labelled(label.empty() ? rule->back() : label)}});
        at = elements.back().lexemes.end - 1;
    }
    return elements;
}

}  // namespace clonewheel::parsers
