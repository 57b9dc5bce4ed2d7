// A file's extension does not prove that it holds source code, nor say how it is encoded. Its bytes are
// decoded and looked at before the parser gets them.
#pragma once

#include <string>
#include <string_view>
#include <variant>

#include "corpus/corpus.hpp"
#include "parsers/files/options.hpp"
#include "parsers/languages/language.hpp"

namespace clonewheel::files {

/// A file that is fit to be parsed.
struct Contents {
    std::string bytes;    ///< as on disk
    std::string decoded;  ///< empty where it would equal `bytes`
    bool decoded_differs = false;

    [[nodiscard]] std::string_view text() const { return decoded_differs ? decoded : bytes; }
};

/// The text that a file's tokens are made from: its bytes decoded, and of a notebook the code. Empty for a
/// notebook that cannot be read.
[[nodiscard]] std::string text_of(std::string_view bytes, const parsers::Language* language,
                                  const Options& options);

/// Decodes a file's bytes, or says why it is skipped: too large, binary, XML, minified, generated or broken.
[[nodiscard]] std::variant<Contents, SkippedFile> contents_of(const std::string& path,
                                                              const parsers::Language& language,
                                                              std::string bytes, const Options& options);

}  // namespace clonewheel::files
