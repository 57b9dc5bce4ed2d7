// `<% if %>` and `<% end %>` enclose markup as the tags of an element do, but the grammar sees only text
// there. A fragment should not start at the end of such a block, so the tags are paired here, by their first
// words.
#pragma once

#include <string_view>
#include <vector>

#include "parsers/tokenizer/lexemes/draft.hpp"
#include "parsers/tokenizer/markup/markup_rules.hpp"

namespace clonewheel::parsers {

/// Adds a unit for each block, and for each tag that is no part of one. `tags` are the lexemes of the
/// template tags that stand between elements, in order.
void add_template_units(Draft& draft, const std::vector<TokenRange>& tags, const MarkupRules& rules);

}  // namespace clonewheel::parsers
