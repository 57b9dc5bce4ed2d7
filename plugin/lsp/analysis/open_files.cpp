#include "plugin/lsp/analysis/open_files.hpp"

#include <algorithm>
#include <utility>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/hash.hpp"
#include "plugin/lsp/protocol/uri.hpp"
#include "plugin/reports/content/places.hpp"

namespace clonewheel::lsp {

std::filesystem::path path_within(const ClientPath& folder, const OpenDocument& document) {
    const auto& [named, real] = document.path;
    if (document.is_untitled()) return named;
    if (lies_in(real, folder.real)) return real.lexically_relative(folder.real);
    return lies_in(named, folder.named) ? named.lexically_relative(folder.named) : std::filesystem::path();
}

OpenFiles::OpenFiles(std::shared_ptr<const engine::Snapshot> snapshot, ClientPath folder,
                     OpenDocuments documents, Encoding encoding, const OpenFiles* previous)
    : snapshot_(std::move(snapshot)),
      folder_(std::move(folder)),
      documents_(std::move(documents)),
      encoding_(encoding),
      earlier_tables_(previous != nullptr ? previous->tables_ : Tables()) {
    for (const auto& [uri, document] : documents_) {
        if (const std::optional<FileId> file = find(document)) {
            scanned_[uri] = *file;
            uris_[*file] = uri;
        }
    }
}

std::optional<FileId> OpenFiles::find(const OpenDocument& document) const {
    // A scan may know the file by another of its links, so the text narrows the choice, and not the path.
    const std::uint64_t hash = hash_bytes(*document.text);
    const std::filesystem::path path = path_within(folder_, document);
    for (std::uint32_t number = 0; number < corpus().files.size(); ++number) {
        const SourceFile& file = corpus().files[number];
        if (file.content_hash != hash || file.purpose != Purpose::Scanned) continue;
        if (file.path == path.native() ||
            real_path(workspace().place_of(FileId{number})) == document.path.real)
            return FileId{number};
    }
    return std::nullopt;
}

const OpenDocument* OpenFiles::document_of(FileId file) const {
    return uris_.contains(file) ? &documents_.at(uris_.at(file)) : nullptr;
}

std::string OpenFiles::uri_of(FileId file) const {
    if (uris_.contains(file)) return uris_.at(file);
    const std::filesystem::path place = std::filesystem::path(workspace().place_of(file)).lexically_normal();
    if (place.empty() || !corpus()[file].revision.empty()) return {};
    return lsp::uri_of(lies_in(place, folder_.real) ? folder_.named / place.lexically_relative(folder_.real)
                                                    : place);
}

const PositionTable* OpenFiles::table_of(FileId file) const {
    const std::uint64_t hash = corpus()[file].content_hash;
    const OpenDocument* document = document_of(file);
    // An editor drops the byte order mark of a file that it opens, unless it has sent that to the server.
    const std::uint64_t key = hash_next(hash, document != nullptr ? 1 : 0);
    std::shared_ptr<const PositionTable>& table = tables_[key];
    if (!table && earlier_tables_.contains(key)) table = earlier_tables_.at(key);
    try {
        if (!table)
            table = std::make_shared<PositionTable>(
                document != nullptr ? *document->text : workspace().text(file), encoding_);
    } catch (const IoError&) {
        return nullptr;  // it has changed on disk, and the next update will take that in
    }
    return table.get();
}

Range OpenFiles::range_of(FileId file, Extent extent) const {
    const PositionTable* table = reports::has_true_columns(corpus()[file]) ? table_of(file) : nullptr;
    const auto position_of = [&](clonewheel::Position at) {
        return table != nullptr ? table->at(at.line - 1, at.column - 1)
                                : Position{at.line - 1, at.column - 1};
    };
    const auto [start, end] = reports::extent_in_file(corpus()[file], extent);
    return {position_of(start), position_of(end)};
}

Range OpenFiles::range_of(const Fragment& code) const {
    return range_of(code.file, extent_of(corpus(), code));
}

std::optional<Location> OpenFiles::location_of(const Fragment& code) const {
    std::string uri = uri_of(code.file);
    if (uri.empty()) return std::nullopt;
    return Location{std::move(uri), range_of(code)};
}

}  // namespace clonewheel::lsp
