// A failed read or write must name its file, and an interrupted write must not leave half an archive or
// baseline behind. These wrappers round the system's file calls see to both.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <utility>

namespace clonewheel {

/// Owns a file descriptor, or none if its number is negative.
class Descriptor {
public:
    explicit Descriptor(int number = -1) : number_(number) {}
    Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
    Descriptor& operator=(Descriptor&& other) noexcept {
        std::swap(number_, other.number_);
        return *this;
    }
    ~Descriptor();

    [[nodiscard]] int get() const { return number_; }
    explicit operator bool() const { return number_ >= 0; }

private:
    int number_;
};

/// Throws IoError for the current errno: "PATH: cannot ACTION: cause".
[[noreturn]] void throw_io_error(const std::filesystem::path& path, std::string_view action);

/// Whether a path is `outer` or below it, by their names alone.
[[nodiscard]] bool lies_in(const std::filesystem::path& inner, const std::filesystem::path& outer);

/// The absolute path, with links resolved as far as it exists. Returns `path` itself if resolving fails.
[[nodiscard]] std::filesystem::path real_path(const std::filesystem::path& path);

/// Where a link leads, through further links, whether or not anything is there. Any other path is returned as
/// it is. Throws IoError for a loop.
[[nodiscard]] std::filesystem::path link_target(std::filesystem::path path);

/// All bytes of a regular file. Throws IoError.
[[nodiscard]] std::string read_file(const std::filesystem::path& path);

/// Throws IoError that names `path`.
void write_all(const Descriptor& file, std::string_view bytes, const std::filesystem::path& path);

/// A file that appears whole or not at all: it is written beside its place, synced, and renamed.
/// Without commit(), what was there stays; where the system has unnamed files, even a kill leaves nothing
/// else behind. A file that is replaced passes its permissions on. Every member throws IoError.
class AtomicFile {
public:
    /// Makes the file's folder if need be.
    explicit AtomicFile(std::filesystem::path path);
    AtomicFile(const AtomicFile&) = delete;
    AtomicFile& operator=(const AtomicFile&) = delete;
    ~AtomicFile();

    void write(std::string_view bytes);
    void commit();
    /// Like commit(), but does not wait for the disk, so a power cut may lose the file. Use it for files that
    /// can be made again.
    void commit_unsynced();

private:
    void put_in_place();

    std::filesystem::path path_;
    std::filesystem::path temporary_;  ///< empty while the file has no name, and once it has its own
    Descriptor file_;
};

}  // namespace clonewheel
