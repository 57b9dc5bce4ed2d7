#include "parsers/sources/read.hpp"

#include <utility>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/hash.hpp"
#include "parsers/sources/reasons.hpp"
#include "parsers/sources/screen.hpp"

namespace clonewheel::sources {

std::variant<Contents, SkippedFile> read(const FoundFile& file, const Options& options) {
    try {
        return read(file, read_file(file.path), options);
    } catch (const IoError& error) {
        const std::string_view message = error.what();  // "PATH: cannot read: cause"
        return SkippedFile{file.path, "unreadable" + std::string(message.substr(message.rfind(": ")))};
    }
}

std::variant<Contents, SkippedFile> read(const FoundFile& file, std::string bytes, const Options& options) {
    if (bytes.size() > options.max_file_size) return SkippedFile{file.path, reasons::kTooLarge};
    Contents contents{.bytes = std::move(bytes)};
    contents.decoded_differs = !is_decoded(contents.bytes);
    if (contents.decoded_differs) contents.decoded = decode(contents.bytes, options.encoding);

    const std::string_view text = contents.text();
    if (is_binary(text)) return SkippedFile{file.path, reasons::kBinary};
    if (is_xml(text, *file.language)) return SkippedFile{file.path, reasons::kXml};
    if (is_minified(file.path, text, *file.language)) return SkippedFile{file.path, reasons::kMinified};
    if (options.skip_generated && is_generated(text)) return SkippedFile{file.path, reasons::kGenerated};
    return contents;
}

std::variant<SourceFile, SkippedFile> parse(const FoundFile& file, const Contents& contents,
                                            parsers::Tokenizer& tokenizer, const std::stop_token& stop) {
    try {
        return SourceFile{.path = file.path,
                          .language = file.language->name,
                          .group = file.language->group,
                          .role = file.clues.role(contents.text(), *file.language),
                          .executable = file.executable,
                          .size = contents.bytes.size(),
                          .content_hash = hash_bytes(contents.bytes),
                          .code = tokenizer.tokenize(contents.text(), *file.language, stop)};
    } catch (const LimitExceeded& limit) {
        return SkippedFile{file.path, limit.what()};
    }
}

}  // namespace clonewheel::sources
