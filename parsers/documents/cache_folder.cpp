#include "parsers/documents/cache_folder.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <tuple>
#include <utility>

#include "base/error.hpp"
#include "base/files.hpp"
#include "base/hash.hpp"
#include "base/parallel.hpp"
#include "parsers/documents/document_codec.hpp"
#include "parsers/documents/parser_fingerprint.hpp"

namespace clonewheel::parsers {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kExtension = ".cwdoc";
constexpr std::size_t kHashDigits = 16;

/// It covers the name, so that a file cannot pass for another.
std::string checksum_of(std::string_view name, std::string_view body) {
    return fmt::format("{:016x}", hash_next(hash_bytes(name), hash_bytes(body)));
}

/// Most documents are small, and a disk gives each file whole blocks.
std::uint64_t size_on_disk(std::uint64_t bytes) {
    constexpr std::uint64_t kBlock = 4096;
    return (bytes + kBlock - 1) / kBlock * kBlock;
}

/// Whether a file is named as a document is, or as what a killed AtomicFile leaves behind.
bool is_ours(std::string_view name) {
    const std::size_t digits = name.find_first_not_of("0123456789abcdef");
    return (digits == 2 * kHashDigits && name.substr(digits) == kExtension) ||
           (name.starts_with(".clonewheel-") && name.ends_with(".tmp"));
}

void write_file(const fs::path& path, std::string_view bytes) {
    AtomicFile file(path);
    file.write(bytes);
    file.commit_unsynced();
}

}  // namespace

CacheFolder::CacheFolder(const CacheOptions& options, Vocabulary& vocabulary)
    : folder_(fs::path(options.folder) / "clonewheel-documents"),
      most_bytes_(options.size),
      vocabulary_(vocabulary),
      fingerprint_(parser_fingerprint()) {}

std::string CacheFolder::name_of(const DocumentKey& key) const {
    return fmt::format("{:016x}{:016x}{}", hash_next(fingerprint_, hash_bytes(key.language)), key.text_hash,
                       kExtension);
}

SharedDocument CacheFolder::load(const DocumentKey& key) try {
    const std::string name = name_of(key);
    const fs::path path = folder_ / name;
    if (std::error_code error; !fs::exists(path, error)) return nullptr;
    const std::string bytes = read_file(path);
    const std::string_view body(bytes.data(), bytes.size() - std::min(bytes.size(), kHashDigits));
    if (!bytes.ends_with(checksum_of(name, body))) return nullptr;
    SharedDocument document = share({.key = key, .code = decode_document(body, vocabulary_)});
    ::utimensat(AT_FDCWD, path.c_str(), nullptr, AT_SYMLINK_NOFOLLOW);  // trim() goes by this time
    used_bytes_ += size_on_disk(bytes.size());
    return document;
} catch (const IoError&) {
    return nullptr;
} catch (const CorruptData&) {
    return nullptr;
}

void CacheFolder::add(SharedDocument document) {
    const std::scoped_lock lock(mutex_);
    added_.push_back(std::move(document));
}

std::string CacheFolder::save(const std::stop_token& stop) {
    std::string note;
    try {
        if (!added_.empty()) make_folder();
        parallel_for(added_.size(), [&](std::size_t at, std::size_t) {
            if (stop.stop_requested()) throw Cancelled();
            write(*added_[at]);
        });
        if (used_bytes_ > most_bytes_) {
            note = fmt::format("the cache is too small to keep all files; they need --cache-size {}M",
                               (used_bytes_ >> 20) + 1);
        }
    } catch (const IoError& error) {
        note = fmt::format("the cache was not brought up to date: {}", error.what());
    }
    if (!added_.empty() || used_bytes_ > most_bytes_) trim();
    added_.clear();
    return note;
}

void CacheFolder::make_folder() const {
    std::error_code error;
    const bool is_new = fs::create_directories(folder_, error);
    if (error) throw IoError(fmt::format("{}: cannot make it: {}", folder_.native(), error.message()));
    if (is_new) write_file(folder_ / ".gitignore", "*\n");
}

/// A project that is too large keeps the part that fits. Otherwise each run would push out what the next
/// needs.
void CacheFolder::write(const Document& document) {
    const std::string name = name_of(document.key);
    std::string bytes = encode_document(document.code, vocabulary_);
    bytes += checksum_of(name, bytes);
    const std::uint64_t used = used_bytes_ += size_on_disk(bytes.size());
    if (used <= most_bytes_) write_file(folder_ / name, bytes);
}

void CacheFolder::trim() const {
    struct Entry {
        timespec used;
        std::uint64_t size;
        fs::path path;
    };
    std::vector<Entry> entries;
    std::error_code error;
    for (fs::directory_iterator next(folder_, error); !error && next != fs::end(next);
         next.increment(error)) {
        struct stat status{};
        if (is_ours(next->path().filename().native()) && ::lstat(next->path().c_str(), &status) == 0 &&
            S_ISREG(status.st_mode)) {
            entries.push_back({status.st_mtim, size_on_disk(status.st_size), next->path()});
        }
    }
    std::ranges::sort(entries, std::greater(),
                      [](const Entry& entry) { return std::tie(entry.used.tv_sec, entry.used.tv_nsec); });
    std::uint64_t total = 0;
    for (const Entry& entry : entries) {
        total += entry.size;
        if (total > most_bytes_) fs::remove(entry.path, error);
    }
}

}  // namespace clonewheel::parsers
