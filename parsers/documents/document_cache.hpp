// No text is parsed while a document of it exists. A rescan, `pack --update`, an earlier revision and two
// equal files all come down to looking here first.
#pragma once

#include <map>
#include <memory>
#include <mutex>

#include "corpus/document.hpp"
#include "corpus/vocabulary.hpp"

namespace clonewheel::parsers {

/// Finds documents by their keys, and has the vocabulary that they share. It keeps none of them alive: a
/// document is here for as long as a corpus, or anything else, holds it. Thread-safe.
class DocumentCache {
public:
    /// Starts with the documents of `earlier`, if given. It has a vocabulary of its own, since other threads
    /// may be reading the earlier one while this one grows.
    explicit DocumentCache(const DocumentCache* earlier = nullptr);

    [[nodiscard]] const std::shared_ptr<Vocabulary>& vocabulary() const { return vocabulary_; }

    /// Null if there is none.
    [[nodiscard]] SharedDocument find(const DocumentKey& key) const;
    /// Returns the document to use, which is an equal one if that was here first.
    SharedDocument add(SharedDocument document);

private:
    std::shared_ptr<Vocabulary> vocabulary_ = std::make_shared<Vocabulary>();
    mutable std::mutex mutex_;
    std::map<DocumentKey, std::weak_ptr<const Document>> documents_;
};

}  // namespace clonewheel::parsers
