#include "base/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>
#include <utility>

#include "base/error.hpp"

namespace clonewheel {
namespace {

namespace fs = std::filesystem;

fs::path folder_of(const fs::path& path) {
    return path.has_parent_path() ? path.parent_path() : ".";
}

std::string path_of(const Descriptor& file) {
    return fmt::format("/proc/self/fd/{}", file.get());
}

/// A file that vanishes with the process unless it is linked; none where the system cannot do that.
Descriptor open_unnamed([[maybe_unused]] const fs::path& folder) {
#ifdef O_TMPFILE
    Descriptor file(::open(folder.c_str(), O_WRONLY | O_TMPFILE | O_CLOEXEC, 0666));
    if (file && ::access(path_of(file).c_str(), F_OK) == 0) return file;
#endif
    return Descriptor();
}

/// Tries names beside `path` until `take` succeeds with one.
template <class Take>
fs::path take_temporary_name(const fs::path& path, const Take& take) {
    for (unsigned attempt = 0;; ++attempt) {
        fs::path name = folder_of(path) / fmt::format(".clonewheel-{}-{}.tmp", ::getpid(), attempt);
        if (take(name)) return name;
        if (errno != EEXIST) throw_io_error(path, "write");
    }
}

}  // namespace

Descriptor::~Descriptor() {
    if (number_ >= 0) ::close(number_);
}

void throw_io_error(const fs::path& path, std::string_view action) {
    const std::string cause = std::generic_category().message(errno);
    throw IoError(fmt::format("{}: cannot {}: {}", path.string(), action, cause));
}

bool lies_in(const std::filesystem::path& inner, const std::filesystem::path& outer) {
    return std::mismatch(outer.begin(), outer.end(), inner.begin(), inner.end()).first == outer.end();
}

std::filesystem::path real_path(const std::filesystem::path& path) {
    std::error_code error;
    std::filesystem::path real =
        std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
    return error ? path : real;
}

fs::path link_target(fs::path path) {
    constexpr int kMostLinks = 40;  // as in Linux
    for (int links = 0; links < kMostLinks; ++links) {
        std::error_code not_a_link;
        const fs::path target = fs::read_symlink(path, not_a_link);
        if (not_a_link) return path;
        path = path.parent_path() / target;
    }
    errno = ELOOP;
    throw_io_error(path, "write");
}

std::string read_file(const fs::path& path) {
    const Descriptor file(::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
    struct stat status{};
    if (!file || ::fstat(file.get(), &status) != 0) throw_io_error(path, "read");
    if (!S_ISREG(status.st_mode)) throw IoError(path.string() + ": cannot read: not a regular file");
    std::string bytes(static_cast<std::size_t>(status.st_size), '\0');
    std::size_t filled = 0;
    while (filled < bytes.size()) {
        const ssize_t got = ::read(file.get(), bytes.data() + filled, bytes.size() - filled);
        if (got == 0) break;
        if (got < 0 && errno != EINTR) throw_io_error(path, "read");
        if (got > 0) filled += got;
    }
    bytes.resize(filled);
    return bytes;
}

void write_all(const Descriptor& file, std::string_view bytes, const fs::path& path) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(file.get(), bytes.data(), bytes.size());
        if (written < 0 && errno != EINTR) throw_io_error(path, "write");
        if (written > 0) bytes.remove_prefix(written);
    }
}

AtomicFile::AtomicFile(fs::path path) : path_(std::move(path)) {
    std::error_code ignored;  // opening the file says what is wrong with its folder
    fs::create_directories(folder_of(path_), ignored);
    file_ = open_unnamed(folder_of(path_));
    if (!file_) {
        temporary_ = take_temporary_name(path_, [&](const fs::path& name) {
            file_ = Descriptor(::open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
            return static_cast<bool>(file_);
        });
    }
    struct stat old{};
    if (::stat(path_.c_str(), &old) == 0 && S_ISREG(old.st_mode)) ::fchmod(file_.get(), old.st_mode & 0777);
}

AtomicFile::~AtomicFile() {
    if (!temporary_.empty()) ::unlink(temporary_.c_str());
}

void AtomicFile::write(std::string_view bytes) {
    write_all(file_, bytes, path_);
}

void AtomicFile::commit() {
    if (::fsync(file_.get()) != 0) throw_io_error(path_, "write");
    put_in_place();
    const Descriptor folder(::open(folder_of(path_).c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (folder) ::fsync(folder.get());  // not every file system can; the file is whole either way
}

void AtomicFile::commit_unsynced() {
    // A network file system may say only at a close that it is full.
    const int copy = ::fcntl(file_.get(), F_DUPFD_CLOEXEC, 0);
    if (copy < 0 || ::close(copy) != 0) throw_io_error(path_, "write");
    put_in_place();
}

void AtomicFile::put_in_place() {
    if (temporary_.empty()) {  // a link cannot replace a file, so even an unnamed one has to be renamed
        temporary_ = take_temporary_name(path_, [&](const fs::path& name) {
            return ::linkat(AT_FDCWD, path_of(file_).c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0;
        });
    }
    if (::rename(temporary_.c_str(), path_.c_str()) != 0) throw_io_error(path_, "write");
    temporary_.clear();
}

}  // namespace clonewheel
