// A Vue file, a notebook or a page of Markdown holds code in other languages. Each reader of such a host file
// only says where that code stands, and the tokenizer then reads it as it would a plain file.
#pragma once

#include <cstdint>

#include "parsers/languages/language.hpp"
#include "parsers/tokenizer/lexemes/draft.hpp"

namespace clonewheel::parsers {

/// Some text of a host file, which becomes a Region if it holds tokens.
struct Segment {
    ByteRange text;
    const Language* language = nullptr;  ///< null for one that is not read
    std::uint32_t cell = 0;
};

}  // namespace clonewheel::parsers
