// Parsing is most of a scan, and few files change from one run to the next, so `--cache` keeps documents on
// disk. Each is a file of its own, named after all that determines it and ending in a checksum. So runs need
// no lock, a stale file is never asked for, and a damaged one counts as missing. No failure here fails a
// scan.
#pragma once

#include <atomic>
#include <cstdint>
#include <filesystem>
#include <mutex>
#include <stop_token>
#include <string>
#include <vector>

#include "corpus/document.hpp"
#include "corpus/vocabulary.hpp"
#include "parsers/documents/cache_options.hpp"

namespace clonewheel::parsers {

class CacheFolder {
public:
    /// Throws IoError if it cannot tell this build from others.
    CacheFolder(const CacheOptions& options, Vocabulary& vocabulary);

    /// Null if there is no sound file for the key. Thread-safe.
    [[nodiscard]] SharedDocument load(const DocumentKey& key);
    /// Marks a document that was just parsed, for save(). Thread-safe.
    void add(SharedDocument document);

    /// Writes the added documents as far as they fit, and deletes those that were unused for longest. No
    /// thread may be parsing. Returns what the user should know, or nothing. Throws Cancelled.
    [[nodiscard]] std::string save(const std::stop_token& stop);

private:
    [[nodiscard]] std::string name_of(const DocumentKey& key) const;
    void make_folder() const;
    void write(const Document& document);
    void trim() const;

    std::filesystem::path folder_;  ///< within the user's, which may hold anything
    std::uint64_t most_bytes_;
    Vocabulary& vocabulary_;
    std::uint64_t fingerprint_;
    std::atomic<std::uint64_t> used_bytes_ = 0;  ///< of the files that this run has loaded or wants to write
    std::mutex mutex_;
    std::vector<SharedDocument> added_;
};

}  // namespace clonewheel::parsers
