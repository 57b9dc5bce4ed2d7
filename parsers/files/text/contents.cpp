#include "parsers/files/text/contents.hpp"

#include <utility>

#include "parsers/files/reasons.hpp"
#include "parsers/files/text/content_checks.hpp"
#include "parsers/files/text/decode.hpp"

namespace clonewheel::files {

std::variant<Contents, SkippedFile> contents_of(const std::string& path, const parsers::Language& language,
                                                std::string bytes, const Options& options) {
    if (bytes.size() > options.max_file_size) return SkippedFile{path, reasons::kTooLarge};
    Contents contents{.bytes = std::move(bytes)};
    contents.decoded_differs = !is_decoded(contents.bytes);
    if (contents.decoded_differs) contents.decoded = decode(contents.bytes, options.encoding);

    const std::string_view text = contents.text();
    if (is_binary(text)) return SkippedFile{path, reasons::kBinary};
    if (is_xml(text, language)) return SkippedFile{path, reasons::kXml};
    if (is_minified(path, text, language)) return SkippedFile{path, reasons::kMinified};
    if (options.skip_generated && is_generated(text)) return SkippedFile{path, reasons::kGenerated};
    return contents;
}

}  // namespace clonewheel::files
