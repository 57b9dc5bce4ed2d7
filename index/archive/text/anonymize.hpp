// A structure-only archive must not reveal names, literals or comments, yet the text made up from it must be
// read as the same tokens again. So it keeps only what that needs: the backslashes that continue a line,
// optional punctuation, and the frame of each name or literal, such as its sigil or its quotes.
#pragma once

#include <string>
#include <string_view>

#include "corpus/corpus.hpp"
#include "index/archive/text/text_streams.hpp"

namespace clonewheel::archive {

/// Like split_text(), but the records hold only the frames of names and literals.
[[nodiscard]] TextStreams anonymize(std::string_view text, const SourceFile& file);

/// Distinct names, each as wide as the one it stands for. Throws CorruptData, as the next does.
[[nodiscard]] NameTable make_up_names(std::string_view frames, const TokenStream& code);

/// A record of literals, each of the size of the one it stands for.
[[nodiscard]] std::string make_up_literals(std::string_view frames, const TokenStream& code);

}  // namespace clonewheel::archive
