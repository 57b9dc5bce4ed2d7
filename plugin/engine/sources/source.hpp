// Code comes from folders, archives, an editor's buffers and git's history. Scanning, packing and quoting
// need not know which: each is a Source. A new kind of input is one more subclass, and a case in
// open_sources().
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "corpus/corpus.hpp"
#include "index/pbwt/types.hpp"
#include "parsers/files/options.hpp"
#include "parsers/files/text/contents.hpp"
#include "parsers/files/walk/discover.hpp"
#include "parsers/git/snapshot.hpp"

namespace clonewheel::engine {

/// A path that the user gave, and what for.
struct Root {
    std::string path;
    Purpose purpose = Purpose::Scanned;

    friend bool operator==(const Root&, const Root&) = default;
};

/// The sorted suffixes of all the files of a source, for each group in the order of groups_of().
struct StoredIndex {
    std::vector<pbwt::Array<pbwt::TextPos>> psas;
    std::vector<std::vector<SymbolId>> alphabets;  ///< the symbols, in the order in which each pSA sorts them
};

/// Some files, which it lists when it is made. A `file` is an index into `listing().files`. Any number of
/// threads may call the const members, which throw the failures of base/error.hpp.
class Source {
public:
    Source(const Source&) = delete;
    Source& operator=(const Source&) = delete;
    virtual ~Source() = default;

    /// The files that the options let in, and what was left out.
    [[nodiscard]] const files::Discovery& listing() const { return listing_; }
    [[nodiscard]] const files::Options& options() const { return options_; }

    [[nodiscard]] virtual std::string bytes(std::size_t file) const = 0;
    /// The bytes, decoded and fit to be parsed; or why the file is skipped.
    [[nodiscard]] std::variant<files::Contents, SkippedFile> contents(std::size_t file) const;
    /// The decoded text, for quoting a file that has been `loaded`. Throws IoError if it has changed since.
    [[nodiscard]] virtual std::string text(std::size_t file, const SourceFile& loaded) const;

    /// Absolute; empty if the bytes are not those of a file on disk.
    [[nodiscard]] virtual std::string path_on_disk(std::size_t /*file*/) const { return {}; }
    /// The absolute path that the file has, or would have if it were saved or checked out; empty if it has
    /// none.
    [[nodiscard]] virtual std::string place(std::size_t file) const { return path_on_disk(file); }
    /// Null unless the files are from git.
    [[nodiscard]] virtual const git::Snapshot* snapshot() const { return nullptr; }
    /// What the user should know of this source, though nothing failed; or nothing.
    [[nodiscard]] virtual std::string note() const { return {}; }

    // A source that stores more than bytes can save work with these.

    /// The file with its document, so that it need not be read or parsed.
    [[nodiscard]] virtual std::optional<SourceFile> parsed(std::size_t /*file*/) const {
        return std::nullopt;
    }
    /// The text of each of its literals, in order, so that text() is not needed for them.
    [[nodiscard]] virtual std::optional<std::vector<std::string>> literals(std::size_t /*file*/) const {
        return std::nullopt;
    }
    /// So that a corpus of just these files need not be sorted. It is large, and is given only once.
    [[nodiscard]] virtual std::optional<StoredIndex> take_index() { return std::nullopt; }

protected:
    explicit Source(files::Options options) : options_(std::move(options)) {}

    files::Options options_;
    files::Discovery listing_;
};

/// A file of a source.
struct Origin {
    const Source* source = nullptr;
    std::size_t file = 0;

    [[nodiscard]] const files::FoundFile& found() const { return source->listing().files[file]; }
};

}  // namespace clonewheel::engine
