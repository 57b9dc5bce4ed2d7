// HTML, Vue, Svelte, Astro and ERB share one grammar, and differ only in how they set code among the markup.
// These are the lines of a data file that say so.
#pragma once

#include <string_view>
#include <vector>

#include "corpus/vocabulary.hpp"
#include "parsers/languages/description.hpp"
#include "parsers/tokenizer/lexemes/word_map.hpp"

namespace clonewheel::parsers {

struct MarkupRules {
    using Words = std::vector<std::string_view>;

    struct Delimiters {
        std::string_view opener;
        std::string_view closer;
        bool is_comment = false;
    };

    MarkupRules(const Description& description, Vocabulary& vocabulary);

    std::vector<Delimiters> template_tags;  ///< the longest opener first
    Words block_starts;
    Words block_middles;
    Words code_attributes;        ///< how their names start
    std::vector<Words> embedded;  ///< each an element, and the language of its contents unless it says
    Words language_attributes;
    WordMap<SymbolId> words;  ///< the elements and attributes that are no names
};

}  // namespace clonewheel::parsers
