// Findings name files by their numbers in a corpus, and places by tokens. The editor knows URIs and
// positions, and its own text of the files that it has open. This translates from the one to the other.
#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>

#include "plugin/engine/live_index.hpp"
#include "plugin/lsp/analysis/editor_state.hpp"
#include "plugin/lsp/protocol/positions.hpp"

namespace clonewheel::lsp {

/// The path by which a scan of `folder` knows a document; empty if that is not in the folder.
[[nodiscard]] std::filesystem::path path_within(const ClientPath& folder, const OpenDocument& document);

/// One snapshot of a folder, as the editor sees it. It is for one thread.
class OpenFiles {
public:
    /// The snapshot has the texts of `documents`. No file that `previous` has read is read again.
    OpenFiles(std::shared_ptr<const engine::Snapshot> snapshot, ClientPath folder, OpenDocuments documents,
              Encoding encoding, const OpenFiles* previous);

    [[nodiscard]] const std::shared_ptr<const engine::Snapshot>& snapshot() const { return snapshot_; }
    [[nodiscard]] const engine::Workspace& workspace() const { return *snapshot_->workspace; }
    [[nodiscard]] const Corpus& corpus() const { return workspace().corpus(); }
    [[nodiscard]] const OpenDocuments& documents() const { return documents_; }

    /// By URI: the open documents that are scanned.
    [[nodiscard]] const std::map<std::string, FileId>& scanned() const { return scanned_; }
    /// Null unless the file is open.
    [[nodiscard]] const OpenDocument* document_of(FileId file) const;
    /// Empty for a file that the editor cannot open, such as one in an archive.
    [[nodiscard]] std::string uri_of(FileId file) const;

    [[nodiscard]] Range range_of(FileId file, Extent extent) const;
    [[nodiscard]] Range range_of(const Fragment& code) const;
    /// Nothing if the file has no URI.
    [[nodiscard]] std::optional<Location> location_of(const Fragment& code) const;

private:
    using Tables = std::map<std::uint64_t, std::shared_ptr<const PositionTable>>;  // by content hash

    [[nodiscard]] std::optional<FileId> find(const OpenDocument& document) const;
    [[nodiscard]] const PositionTable* table_of(FileId file) const;

    std::shared_ptr<const engine::Snapshot> snapshot_;
    ClientPath folder_;
    OpenDocuments documents_;
    Encoding encoding_;
    std::map<std::string, FileId> scanned_;
    std::map<FileId, std::string> uris_;  ///< the reverse of `scanned_`
    Tables earlier_tables_;
    mutable Tables tables_;
};

}  // namespace clonewheel::lsp
