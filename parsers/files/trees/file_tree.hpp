// A scan of a git revision must choose the same files, with the same roles, as a scan of its checkout. So the
// walk and the search for roles read folders through this interface, and do not know which of the two they
// see.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "base/job.hpp"

namespace clonewheel::files {

/// What a path leads to.
struct FileStatus {
    enum class Kind : std::uint8_t { Other, Regular, Folder };

    Kind kind = Kind::Other;
    std::uint64_t size = 0;
    bool is_executable = false;
    std::pair<std::uint64_t, std::uint64_t> identity;  ///< equal for all names of one file
    /// Differs whenever the bytes do, so that a file need not be read to tell. 0 if that cannot be promised.
    std::uint64_t stamp = 0;
};

/// A name in a folder.
struct Child {
    std::string name;
    FileStatus status;
    bool is_there = false;  ///< the name itself could be looked at
    bool is_link = false;
    int error = 0;  ///< as errno, if there is no status
};

struct FolderListing {
    std::vector<Child> children;  ///< by name, and without `.git`
    int error = 0;
};

/// Paths are absolute, or start at the working folder. Any number of threads may call the members.
class FileTree {
public:
    FileTree() = default;
    FileTree(const FileTree&) = delete;
    FileTree& operator=(const FileTree&) = delete;
    virtual ~FileTree() = default;

    /// Throws IoError if there is no such file.
    [[nodiscard]] virtual FileStatus status_of(const std::string& path) const = 0;
    [[nodiscard]] virtual FolderListing list(const std::string& folder, const Job& job) const = 0;
    /// Only the names, with `.git`; none if the folder cannot be read.
    [[nodiscard]] virtual std::vector<std::string> names_in(const std::string& folder) const = 0;
    /// Up to `size` bytes from the start of a regular file; none if it cannot be read.
    [[nodiscard]] virtual std::string head_of(const std::string& path, std::size_t size) const = 0;
    /// Whether it is worth looking for a shebang line in a file whose extension says nothing.
    [[nodiscard]] virtual bool may_be_script(std::string_view name, const FileStatus& status) const = 0;
};

/// The files on disk.
[[nodiscard]] const FileTree& disk();

[[nodiscard]] inline std::string_view name_in(std::string_view path) {
    return path.substr(path.rfind('/') + 1);
}

}  // namespace clonewheel::files
