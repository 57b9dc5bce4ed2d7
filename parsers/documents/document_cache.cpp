#include "parsers/documents/document_cache.hpp"

#include <utility>

#include "parsers/documents/cache_folder.hpp"

namespace clonewheel::parsers {

DocumentCache::DocumentCache(const DocumentCache* earlier, const CacheOptions& options) {
    if (earlier == nullptr) {
        if (!options.folder.empty()) folder_ = std::make_unique<CacheFolder>(options, *vocabulary_);
        return;
    }
    vocabulary_->intern_all(*earlier->vocabulary_);
    const std::scoped_lock lock(earlier->mutex_);
    documents_ = earlier->documents_;
    std::erase_if(documents_, [](const auto& entry) { return entry.second.expired(); });
}

DocumentCache::~DocumentCache() = default;

SharedDocument DocumentCache::find(const DocumentKey& key) const {
    const std::scoped_lock lock(mutex_);
    const auto entry = documents_.find(key);
    return entry == documents_.end() ? nullptr : entry->second.lock();
}

SharedDocument DocumentCache::add(SharedDocument document) {
    const std::scoped_lock lock(mutex_);
    std::weak_ptr<const Document>& entry = documents_[document->key];
    if (SharedDocument first = entry.lock()) return first;
    entry = document;
    return document;
}

std::string DocumentCache::close_folder(const std::stop_token& stop) {
    return folder_ ? std::exchange(folder_, nullptr)->save(stop) : std::string();
}

}  // namespace clonewheel::parsers
