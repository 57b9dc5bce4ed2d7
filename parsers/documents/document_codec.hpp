// A document must outlive the run that parsed it, but its symbols are numbers of that run's vocabulary. So
// its stored form spells them out. Unlike an archive it is made to be read fast, and only by the same build,
// so it may change freely.
#pragma once

#include <string>
#include <string_view>

#include "corpus/token_stream.hpp"
#include "corpus/vocabulary.hpp"

namespace clonewheel::parsers {

/// No other thread may be adding to the vocabulary.
[[nodiscard]] std::string encode_document(const TokenStream& code, const Vocabulary& vocabulary);

/// Whatever the bytes are, the result has the structure that TokenStream promises. Throws CorruptData.
[[nodiscard]] TokenStream decode_document(std::string_view bytes, Vocabulary& vocabulary);

}  // namespace clonewheel::parsers
