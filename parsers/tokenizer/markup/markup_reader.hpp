// To the grammar, all of a template is markup. This reader takes its result apart: scripts and styles go to
// their own languages, and the code in template tags and in attributes becomes lexemes among the markup.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "parsers/tokenizer/lexemes/rules.hpp"
#include "parsers/tokenizer/markup/markup_rules.hpp"
#include "parsers/tokenizer/regions/segment.hpp"
#include "parsers/tokenizer/runtime/parser.hpp"

namespace clonewheel::parsers {

struct MarkupPart {
    Segment segment;
    std::optional<Draft> markup;  ///< of the segment's text alone; nothing for a script or a style
};

/// The parts of a text, in order. Those that are markup are in `language`.
[[nodiscard]] std::vector<MarkupPart> read_markup(std::string_view text, const Language& language,
                                                  const Rules& rules, const MarkupRules& markup_rules,
                                                  Parser& parser);

}  // namespace clonewheel::parsers
