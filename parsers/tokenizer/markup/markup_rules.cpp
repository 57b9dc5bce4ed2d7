#include "parsers/tokenizer/markup/markup_rules.hpp"

#include <algorithm>
#include <functional>

namespace clonewheel::parsers {

MarkupRules::MarkupRules(const Description& description, Vocabulary& vocabulary)
    : block_starts(description.all("block_starts")),
      block_middles(description.all("block_middles")),
      code_attributes(description.all("code_attributes")),
      embedded(description.lines("embedded")),
      language_attributes(description.all("language_attributes")) {
    for (const bool is_comment : {true, false}) {
        const Words pairs = description.own(is_comment ? "template_comments" : "template_tags");
        for (std::size_t at = 0; at + 1 < pairs.size(); at += 2)
            template_tags.push_back({pairs[at], pairs[at + 1], is_comment});
    }
    std::ranges::stable_sort(template_tags, std::greater(),
                             [](const Delimiters& delimiters) { return delimiters.opener.size(); });
    std::ranges::reverse(embedded);  // its own lines win over those of the language that it is like
    for (const std::string_view word : description.all("markup_words")) words[word] = vocabulary.intern(word);
}

}  // namespace clonewheel::parsers
