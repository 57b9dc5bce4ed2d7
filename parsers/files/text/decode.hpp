// Source files come in many encodings, and the tokenizer takes only UTF-8 with LF line ends. The encoding is
// the first of these that applies: a BOM; UTF-16 by its zero bytes; UTF-8, if the bytes are valid as that;
// the one that the user gave; one that the file declares; a guess.
#pragma once

#include <string>
#include <string_view>

namespace clonewheel::files {

/// Any bytes as valid UTF-8 with LF line ends and no BOM. `encoding` is as in Options.
[[nodiscard]] std::string decode(std::string_view bytes, std::string_view encoding = {});

/// Whether decode() would return the bytes as they are, which is far quicker to tell.
[[nodiscard]] bool is_decoded(std::string_view bytes);

/// The name of the encoding that decode() takes the bytes to be in.
[[nodiscard]] std::string encoding_of(std::string_view bytes, std::string_view encoding = {});

/// Whether iconv knows an encoding by that name, or by the one that Python means by it.
[[nodiscard]] bool is_encoding(std::string_view name);

}  // namespace clonewheel::files
