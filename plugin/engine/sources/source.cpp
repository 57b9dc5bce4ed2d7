#include "plugin/engine/sources/source.hpp"

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/hash.hpp"
#include "parsers/files/reasons.hpp"

namespace clonewheel::engine {

std::variant<files::Contents, SkippedFile> Source::contents(std::size_t file) const {
    const files::FoundFile& found = listing_.files[file];
    if (found.size > options_.max_file_size) return SkippedFile{found.path, files::reasons::kTooLarge};
    try {
        return files::contents_of(found.path, *found.language, bytes(file), options_);
    } catch (const IoError& error) {
        // On a disk, one file can be unreadable by itself. Elsewhere, the whole source has failed.
        if (path_on_disk(file).empty()) throw;
        const std::string_view message = error.what();  // "PATH: cannot read: cause"
        return SkippedFile{found.path, "unreadable" + std::string(message.substr(message.rfind(": ")))};
    }
}

std::string Source::text(std::size_t file, const SourceFile& loaded) const {
    const std::string on_disk = path_on_disk(file);  // a host may have changed its working folder since
    const std::string now = on_disk.empty() ? bytes(file) : read_file(on_disk);
    if (hash_bytes(now) != loaded.content_hash) throw IoError(loaded.path + ": changed since it was scanned");
    return files::text_of(now, listing_.files[file].language, options_);
}

}  // namespace clonewheel::engine
