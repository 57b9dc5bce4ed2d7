// A template is markup with code in tags such as `<% %>` or `{{ }}`, which may stand anywhere and hold
// anything. No grammar of HTML can read those, so they are found first, and the grammar is shown plain words
// instead.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "parsers/tokenizer/lexemes/draft.hpp"
#include "parsers/tokenizer/markup/markup_rules.hpp"

namespace clonewheel::parsers {

struct TemplateTag {
    ByteRange text;  ///< with its delimiters
    bool is_comment = false;
};

/// In order. An opener that is not closed soon is plain text.
[[nodiscard]] std::vector<TemplateTag> template_tags_in(std::string_view text, const MarkupRules& rules);

/// A text of the same length, with nothing left that the grammar would stumble over.
[[nodiscard]] std::string masked_markup(std::string_view text, std::span<const TemplateTag> tags);

}  // namespace clonewheel::parsers
