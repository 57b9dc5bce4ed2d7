// No text is parsed while a document of it exists. A rescan, `pack --update`, an earlier revision and two
// equal files all come down to looking here first.
#pragma once

#include <map>
#include <memory>
#include <mutex>
#include <stop_token>
#include <string>

#include "corpus/document.hpp"
#include "corpus/vocabulary.hpp"
#include "parsers/documents/cache_options.hpp"

namespace clonewheel::parsers {

class CacheFolder;

/// Finds documents by their keys, and has the vocabulary that they share. It keeps none of them alive: a
/// document is here for as long as a corpus, or anything else, holds it. Thread-safe.
class DocumentCache {
public:
    /// Starts with the documents of `earlier`, if given. It has a vocabulary of its own, since other threads
    /// may be reading the earlier one while this one grows. Only without an earlier one does it use the
    /// folder that `options` name: what changes during a session is seldom there, or worth keeping.
    explicit DocumentCache(const DocumentCache* earlier = nullptr, const CacheOptions& options = {});
    DocumentCache(const DocumentCache&) = delete;
    DocumentCache& operator=(const DocumentCache&) = delete;
    ~DocumentCache();

    [[nodiscard]] const std::shared_ptr<Vocabulary>& vocabulary() const { return vocabulary_; }

    /// Null if there is none.
    [[nodiscard]] SharedDocument find(const DocumentKey& key) const;
    /// Returns the document to use, which is an equal one if that was here first.
    SharedDocument add(SharedDocument document);

    /// Where parsers look next, and leave what they parse. Null if there is none.
    [[nodiscard]] CacheFolder* folder() const { return folder_.get(); }
    /// Saves to the folder, and stops using it. No thread may be parsing. Returns what the user should know,
    /// or nothing. Throws Cancelled.
    [[nodiscard]] std::string close_folder(const std::stop_token& stop);

private:
    std::shared_ptr<Vocabulary> vocabulary_ = std::make_shared<Vocabulary>();
    mutable std::mutex mutex_;
    std::map<DocumentKey, std::weak_ptr<const Document>> documents_;
    std::unique_ptr<CacheFolder> folder_;
};

}  // namespace clonewheel::parsers
