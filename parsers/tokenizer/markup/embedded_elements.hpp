// The contents of `<script>` and `<style>` are in other languages, and must match plain files of those. They
// are found before the markup is parsed, by the few rules that browsers have for them, so that no syntax
// error in the markup can hide one.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "parsers/tokenizer/lexemes/draft.hpp"
#include "parsers/tokenizer/markup/markup_rules.hpp"
#include "parsers/tokenizer/regions/segment.hpp"

namespace clonewheel::parsers {

struct EmbeddedElement {
    ByteRange text;  ///< with its start tag and its end tag
    Segment contents;
};

/// In order. One in a comment or in an attribute is none. The template tags of the text must be masked.
[[nodiscard]] std::vector<EmbeddedElement> embedded_elements(std::string_view masked,
                                                             const MarkupRules& rules);

/// Makes a comment of an element, so that the grammar passes over it.
void mask_element(std::string& masked, ByteRange element);

}  // namespace clonewheel::parsers
