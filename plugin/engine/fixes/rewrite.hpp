// Matching says which tokens of a copy a fix would replace. A patch needs text, with all that is no token:
// spacing, comments, and the punctuation that formatters add. That comes from the fixed code where the fix
// changed it, and otherwise stays as the copy has it.
#pragma once

#include <span>
#include <string>

#include "index/clones/fixes/carry.hpp"
#include "plugin/engine/workspace/indexed_text.hpp"

namespace clonewheel::engine {

/// A file's text with its tokens.
struct TokenizedText {
    IndexedText text;
    const TokenStream& code;
};

/// The text of a `copy` with some `fixes` made in it, which are in order and all of one file.
[[nodiscard]] std::string rewritten(const TokenizedText& copy, std::span<const clones::CarriedFix> fixes,
                                    const TokenizedText& before, const TokenizedText& after);

}  // namespace clonewheel::engine
