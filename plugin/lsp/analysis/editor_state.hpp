// The thread that reads messages must never wait for the analysis. So it keeps all that the editor has said
// in one value that is cheap to copy, and the analysis catches up with the latest copy. A burst of edits thus
// costs one update.
#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "corpus/role.hpp"
#include "index/clones/types/options.hpp"

namespace clonewheel::lsp {

/// Each edit makes a new one, so the pointer tells whether a text has changed.
using SharedText = std::shared_ptr<const std::string>;

/// An absolute path, which may lead through symbolic links.
struct ClientPath {
    std::filesystem::path named;  ///< as the client knows it
    std::filesystem::path real;

    friend bool operator==(const ClientPath&, const ClientPath&) = default;
};

struct OpenDocument {
    /// For a document that was never saved, `named` is just a file name that tells the language.
    ClientPath path;
    int version = 0;
    SharedText text;
    SharedText text_when_opened;
    SharedText text_when_saved;
    bool had_file = false;  ///< when it was opened or last saved

    [[nodiscard]] bool is_untitled() const { return path.real.empty(); }
    friend bool operator==(const OpenDocument&, const OpenDocument&) = default;
};

/// By URI, as the client spells it.
using OpenDocuments = std::map<std::string, OpenDocument>;

/// What one user wants to see. What counts as a clone is for the project's settings to say.
struct Preferences {
    ByRole<bool> roles{{true}};  ///< whose code is marked; only the product's by default
    bool clones = true;
    bool bugs = true;
    bool accepted = false;
    bool whole_copies = false;  ///< mark all lines of a copy, not only its first
    bool references = true;

    friend bool operator==(const Preferences&, const Preferences&) = default;
};

struct EditorState {
    std::vector<ClientPath> folders;
    OpenDocuments documents;
    Preferences preferences;
    std::uint64_t disk_changes = 0;  ///< counts the hints that files may have changed
    bool is_watching = false;        ///< the client reports the files that change in `folders`
};

}  // namespace clonewheel::lsp
