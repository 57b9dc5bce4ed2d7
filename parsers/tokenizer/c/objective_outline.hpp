// The grammar of C++ can find the units of Objective-C and Objective-C++ too, once their outline is put in
// its terms: a method becomes a function, a message a call, and a block a lambda. That saves a large grammar,
// which would know no C++ and would be upset by macros.
#pragma once

#include <string_view>
#include <vector>

#include "parsers/tokenizer/c/outline_item.hpp"
#include "parsers/tokenizer/lexemes/draft.hpp"

namespace clonewheel::parsers {

/// Takes out the items that C++ has no place for, and adds the units of classes, properties and declared
/// methods among them to the draft. Returns the text to write for each item that is left; it is empty for
/// plain C.
[[nodiscard]] std::vector<std::string_view> restate_in_cpp(std::vector<OutlineItem>& items, Draft& draft);

}  // namespace clonewheel::parsers
