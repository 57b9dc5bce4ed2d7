#include "parsers/files/text/contents.hpp"

#include <utility>

#include "base/error.hpp"
#include "parsers/files/reasons.hpp"
#include "parsers/files/text/content_checks.hpp"
#include "parsers/files/text/decode.hpp"
#include "parsers/files/text/notebook.hpp"

namespace clonewheel::files {

std::string text_of(std::string_view bytes, const parsers::Language* language, const Options& options) try {
    std::string text = decode(bytes, options.encoding);
    return language != nullptr && language->is_notebook ? text_of_notebook(text, *language) : std::move(text);
} catch (const CorruptData&) {
    return {};
}

std::variant<Contents, SkippedFile> contents_of(const std::string& path, const parsers::Language& language,
                                                std::string bytes, const Options& options) {
    if (bytes.size() > options.max_file_size) return SkippedFile{path, reasons::kTooLarge};
    Contents contents{.bytes = std::move(bytes)};
    contents.decoded_differs = !is_decoded(contents.bytes);
    if (contents.decoded_differs) contents.decoded = decode(contents.bytes, options.encoding);
    if (language.is_notebook) try {
            contents.decoded = text_of_notebook(contents.text(), language);
            contents.decoded_differs = true;
        } catch (const CorruptData& error) {
            return SkippedFile{path, error.what()};
        }

    const std::string_view text = contents.text();
    if (is_binary(text)) return SkippedFile{path, reasons::kBinary};
    if (is_xml(text, language)) return SkippedFile{path, reasons::kXml};
    if (is_minified(path, text, language)) return SkippedFile{path, reasons::kMinified};
    if (options.skip_generated && is_generated(text)) return SkippedFile{path, reasons::kGenerated};
    return contents;
}

}  // namespace clonewheel::files
