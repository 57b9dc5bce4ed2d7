#pragma once

#include <stop_token>
#include <string>
#include <string_view>
#include <variant>

#include "corpus/corpus.hpp"
#include "parsers/sources/decode.hpp"
#include "parsers/sources/discover.hpp"
#include "parsers/sources/options.hpp"
#include "parsers/tokenizer/tokenizer.hpp"

namespace clonewheel::sources {

/// A file that is fit to be parsed.
struct Contents {
    std::string bytes;    ///< as on disk
    std::string decoded;  ///< empty where it would equal `bytes`
    bool decoded_differs = false;

    [[nodiscard]] std::string_view text() const { return decoded_differs ? decoded : bytes; }
};

/// Reads and decodes a file, or says why not: unreadable, too large, binary, XML, minified, generated.
[[nodiscard]] std::variant<Contents, SkippedFile> read(const FoundFile& file, const Options& options);
/// The same for bytes in memory.
[[nodiscard]] std::variant<Contents, SkippedFile> read(const FoundFile& file, std::string bytes,
                                                       const Options& options);

/// Tokenizes a file, or says that it is past the parser's work limit. Throws Cancelled.
[[nodiscard]] std::variant<SourceFile, SkippedFile> parse(const FoundFile& file, const Contents& contents,
                                                          parsers::Tokenizer& tokenizer,
                                                          const std::stop_token& stop);

}  // namespace clonewheel::sources
