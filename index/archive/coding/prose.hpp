// Comments have a context-mixing coder of their own, because it takes a fifth less room than LZMA. It is also
// ten times slower to decode, so it is used only for that stream, which a scan never reads.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace clonewheel::archive {

/// `text` is shorter than 4 GiB.
[[nodiscard]] std::string encode_prose(std::string_view text);

/// Fills `text`. Throws CorruptData.
void decode_prose(std::string_view bytes, std::span<char> text);

}  // namespace clonewheel::archive
