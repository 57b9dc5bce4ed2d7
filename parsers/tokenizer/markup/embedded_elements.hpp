// The contents of `<script>` and `<style>` are in other languages, and must match plain files of those. They
// are looked for among the lexemes, so that one in a comment or in an attribute is none.
#pragma once

#include <vector>

#include "parsers/tokenizer/lexemes/draft.hpp"
#include "parsers/tokenizer/markup/markup_rules.hpp"
#include "parsers/tokenizer/regions/segment.hpp"

namespace clonewheel::parsers {

struct EmbeddedElement {
    TokenRange lexemes;  ///< with its start tag and its end tag
    Segment contents;
};

/// In order. `parsed` is as the grammar read it.
[[nodiscard]] std::vector<EmbeddedElement> embedded_elements(const Draft& parsed, const MarkupRules& rules);

}  // namespace clonewheel::parsers
