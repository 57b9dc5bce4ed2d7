#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <ctime>
#include <filesystem>

#include "base/files.hpp"
#include "base/hash.hpp"
#include "parsers/files/trees/file_tree.hpp"

namespace clonewheel::files {
namespace {

namespace fs = std::filesystem;
using Stat = struct stat;

/// A file that was written just now may be written again before the file system's clock moves on. The
/// coarsest such clock is FAT's.
std::uint64_t stamp_of(const Stat& stat) {
    constexpr std::time_t kCoarsestTick = 2;
    if (std::max(stat.st_ctime, stat.st_mtime) + kCoarsestTick >= std::time(nullptr)) return 0;
    const std::uint64_t stamp = hash_next(hash_next(hash_next(0, stat.st_dev), stat.st_ino), stat.st_size);
    return hash_next(hash_next(stamp, stat.st_mtime), stat.st_ctime) | 1;
}

FileStatus status_from(const Stat& stat) {
    using Kind = FileStatus::Kind;
    return {.kind = S_ISDIR(stat.st_mode)   ? Kind::Folder
                    : S_ISREG(stat.st_mode) ? Kind::Regular
                                            : Kind::Other,
            .size = static_cast<std::uint64_t>(stat.st_size),
            .is_executable = (stat.st_mode & S_IXUSR) != 0,
            .identity = {stat.st_dev, stat.st_ino},
            .stamp = stamp_of(stat)};
}

class Disk final : public FileTree {
public:
    [[nodiscard]] FileStatus status_of(const std::string& path) const override {
        Stat stat{};
        if (::stat(path.c_str(), &stat) != 0) throw_io_error(path, "read");
        return status_from(stat);
    }

    [[nodiscard]] FolderListing list(const std::string& folder, const Job& job) const override {
        FolderListing listing;
        std::error_code error;
        for (fs::directory_iterator it(folder, error); it != fs::directory_iterator(); it.increment(error)) {
            job.check();
            const std::string& path = it->path().native();
            if (name_in(path) == ".git") continue;
            Child child{std::string(name_in(path))};
            Stat stat{};
            child.is_there = ::lstat(path.c_str(), &stat) == 0;
            if (!child.is_there && errno == ENOENT) continue;  // gone since the folder was read
            child.is_link = child.is_there && S_ISLNK(stat.st_mode);
            if (!child.is_there || (child.is_link && ::stat(path.c_str(), &stat) != 0)) child.error = errno;
            child.status = status_from(stat);
            listing.children.push_back(std::move(child));
        }
        listing.error = error.value();
        std::ranges::sort(listing.children, {}, &Child::name);
        return listing;
    }

    [[nodiscard]] std::vector<std::string> names_in(const std::string& folder) const override {
        std::vector<std::string> names;
        std::error_code error;
        for (fs::directory_iterator it(folder, error); it != fs::directory_iterator(); it.increment(error))
            names.emplace_back(name_in(it->path().native()));
        return names;
    }

    [[nodiscard]] std::string head_of(const std::string& path, std::size_t size) const override {
        // Opening a device can have effects.
        Stat stat{};
        if (::stat(path.c_str(), &stat) != 0 || !S_ISREG(stat.st_mode)) return {};
        const Descriptor file(::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
        std::string bytes(std::min(size, static_cast<std::size_t>(stat.st_size)), '\0');
        bytes.resize(file ? std::max<ssize_t>(::read(file.get(), bytes.data(), bytes.size()), 0) : 0);
        return bytes;
    }

    [[nodiscard]] bool may_be_script(std::string_view /*name*/, const FileStatus& status) const override {
        return status.kind == FileStatus::Kind::Regular && status.size > 0;
    }
};

}  // namespace

const FileTree& disk() {
    static const Disk the_disk;
    return the_disk;
}

}  // namespace clonewheel::files
