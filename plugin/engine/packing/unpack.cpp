#include "plugin/engine/packing/unpack.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <climits>
#include <filesystem>
#include <map>
#include <vector>

#include "base/error.hpp"
#include "base/files.hpp"
#include "index/archive/reader.hpp"

namespace clonewheel::engine {
namespace {

namespace fs = std::filesystem;

/// Each file's path below the folder. Throws if one has none, or if two are in each other's way.
std::vector<std::string> plan(const std::string& archive, const archive::Manifest& manifest) {
    std::vector<std::string> targets;
    std::map<std::string, std::string_view, std::less<>> stored_as;
    const auto clash = [&](std::string_view one, std::string_view other) {
        return Error(
            fmt::format("{}: cannot unpack both {} and {}: they need the same place", archive, one, other));
    };
    for (const archive::StoredFile& file : manifest.files) {
        const std::string& target = targets.emplace_back(unpacked_path(file.path));
        if (target.empty() || target.size() >= PATH_MAX) {
            throw Error(fmt::format("{}: will not unpack a file with the path {}", archive,
                                    file.path.substr(0, PATH_MAX)));
        }
        const auto [other, is_new] = stored_as.emplace(target, file.path);
        if (!is_new) throw clash(other->second, file.path);
    }
    for (const auto& [target, path] : stored_as) {
        const auto below = stored_as.lower_bound(target + '/');
        if (below != stored_as.end() && below->first.starts_with(target + '/'))
            throw clash(path, below->second);
    }
    return targets;
}

/// Says what is in the way before anything is written. write_file() does not rely on it.
void check_place(const fs::path& folder, const fs::path& target, bool force) {
    const fs::path file = folder / target;
    fs::path place = folder;
    for (const fs::path& step : target) {
        place /= step;
        std::error_code missing;
        const fs::file_status status = fs::symlink_status(place, missing);
        if (!fs::exists(status)) return;
        if (place != file && !fs::is_directory(status)) {
            const char* what =
                fs::is_symlink(status) ? "a link, which unpack does not follow" : "not a folder";
            throw IoError(fmt::format("{}: cannot write: {} is {}", file.string(), place.string(), what));
        }
        if (place == file && fs::is_directory(status))
            throw IoError(file.string() + ": cannot write: it is a folder");
    }
    if (!force)
        throw IoError(file.string() + ": it is there already, so nothing was unpacked; --force replaces it");
}

Descriptor open_below(const Descriptor& root, const fs::path& folders, const fs::path& shown) {
    constexpr int kFlags = O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC;
    Descriptor folder(::openat(root.get(), ".", kFlags));
    for (const fs::path& step : folders) {
        if (!folder || (::mkdirat(folder.get(), step.c_str(), 0777) != 0 && errno != EEXIST))
            throw_io_error(shown, "write");
        folder = Descriptor(::openat(folder.get(), step.c_str(), kFlags));
    }
    if (!folder) throw_io_error(shown, "write");
    return folder;
}

/// Makes the file `name`, and renames it to `target` if that differs. So a file that is there is never
/// opened, and no link to or from it can carry the bytes elsewhere.
void write_file(const Descriptor& folder, const std::string& name, const fs::path& target, mode_t mode,
                std::string_view bytes) {
    const Descriptor file(
        ::openat(folder.get(), name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode));
    if (!file) throw_io_error(target, "write");
    try {
        write_all(file, bytes, target);
        if (name != target.filename() &&
            ::renameat(folder.get(), name.c_str(), folder.get(), target.filename().c_str()) != 0) {
            throw_io_error(target, "write");
        }
    } catch (const IoError&) {
        ::unlinkat(folder.get(), name.c_str(), 0);
        throw;
    }
}

}  // namespace

std::string unpacked_path(std::string_view stored) {
    std::string path;
    std::string_view step;
    for (std::size_t at = 0; at <= stored.size(); at += step.size() + 1) {
        step = stored.substr(at, stored.find('/', at) - at);
        if (step.size() == 4 && ::strncasecmp(step.data(), ".git", step.size()) == 0) return {};
        if (step == "..") {
            path.resize(path.empty() ? 0 : path.rfind('/'));
        } else if (!step.empty() && step != ".") {
            path.append("/").append(step);
        }
    }
    return step.empty() || step == "." || step == ".." ? std::string() : path.substr(1);
}

UnpackResult unpack(const std::string& archive, const std::string& folder, bool force, Job& job) {
    if (folder.empty()) throw UsageError("the folder to unpack to has no name");
    const archive::Reader reader(archive);
    const std::vector<std::string> targets = plan(archive, reader.manifest());
    for (const std::string& target : targets) check_place(folder, target, force);
    Vocabulary vocabulary;
    archive::Contents contents = reader.load(vocabulary, job);
    contents.psas.clear();

    std::error_code ignored;  // opening it says what is wrong
    fs::create_directories(folder, ignored);
    const Descriptor root(::open(folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (!root) throw_io_error(folder, "unpack there");
    const auto write = [&](std::size_t index, std::string_view bytes) {
        const fs::path below = targets[index];
        const fs::path target = folder / below;
        const std::string name =
            force ? fmt::format(".clonewheel-{}-{}.tmp", ::getpid(), index) : below.filename().string();
        write_file(open_below(root, below.parent_path(), target), name, target,
                   contents.files[index].executable ? 0777 : 0666, bytes);
    };
    try {
        reader.for_each_file(contents, vocabulary, job, write);
    } catch (const IoError& error) {
        throw IoError(
            fmt::format("{}; the files that were written stay, so add --force to try again", error.what()));
    }
    return {targets.size(), reader.manifest().kind == archive::Kind::StructureOnly};
}

std::size_t verify(const std::string& archive, Job& job) {
    const archive::Reader reader(archive);
    Vocabulary vocabulary;
    archive::Contents contents = reader.load(vocabulary, job);
    contents.psas.clear();
    reader.for_each_file(contents, vocabulary, job, [](std::size_t, std::string_view) {});
    return contents.files.size();
}

}  // namespace clonewheel::engine
