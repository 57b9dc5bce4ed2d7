#include "plugin/reports/output/destination.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <charconv>
#include <cstdlib>
#include <filesystem>
#include <optional>

#include "base/error.hpp"
#include "base/files.hpp"

namespace clonewheel::reports {
namespace {

namespace fs = std::filesystem;
using Producer = std::function<void(const Sink&)>;

constexpr int kMaxLinks = 40;  // as in Linux

struct ReaderGone : std::exception {};

/// The descriptor that a path such as /dev/fd/3 names. Opening it anew would lose its position in a
/// file, and fails for a socket.
std::optional<int> own_descriptor(const fs::path& path) {
    std::error_code ignored;
    if (!fs::equivalent(path.parent_path(), "/proc/self/fd", ignored)) return std::nullopt;
    const std::string name = path.filename();
    int number = 0;
    const auto [end, error] = std::from_chars(name.data(), name.data() + name.size(), number);
    return error == std::errc() && *end == '\0' ? std::optional(number) : std::nullopt;
}

fs::path follow_links(fs::path path) {
    for (int links = 0; links < kMaxLinks; ++links) {
        std::error_code not_a_link;
        const fs::path target = fs::read_symlink(path, not_a_link);
        if (not_a_link || own_descriptor(path)) return path;
        path = path.parent_path() / target;
    }
    errno = ELOOP;
    throw_io_error(path, "write");
}

void write_all(int descriptor, std::string_view bytes, const std::string& name) {
    while (!bytes.empty()) {
        const ssize_t written = ::write(descriptor, bytes.data(), bytes.size());
        if (written >= 0) {
            bytes.remove_prefix(written);
        } else if (errno == EAGAIN) {
            pollfd until_writable{.fd = descriptor, .events = POLLOUT};
            ::poll(&until_writable, 1, -1);
        } else if (errno == EPIPE) {
            throw ReaderGone();
        } else if (errno != EINTR) {
            throw_io_error(name, "write");
        }
    }
}

void write_to_descriptor(int descriptor, const std::string& name, const Producer& produce) {
    try {
        produce([&](std::string_view bytes) { write_all(descriptor, bytes, name); });
    } catch (const ReaderGone&) {
        return;  // the reader closed the pipe, which is not an error
    }
}

void write_in_place(const std::string& path, int flags, const Producer& produce) {
    const Descriptor file(::open(path.c_str(), flags | O_WRONLY | O_NOCTTY | O_CLOEXEC, 0666));
    if (!file) throw_io_error(path, "write");
    write_to_descriptor(file.get(), path, produce);
}

/// All commands of a step in GitHub Actions add their Markdown to this one file.
bool is_step_summary(const fs::path& path) {
    const char* summary =
        std::getenv("GITHUB_STEP_SUMMARY");  // NOLINT(concurrency-mt-unsafe): nothing sets any
    return summary != nullptr && *summary != '\0' && real_path(link_target(summary)) == real_path(path);
}

/// After a blank line, so that the report does not run on from a paragraph or a list.
void append(const std::string& path, const Producer& produce) {
    std::error_code absent;
    const bool has_text = fs::file_size(path, absent) > 0 && !absent;
    write_in_place(path, O_APPEND | O_CREAT, [&](const Sink& sink) {
        if (has_text) sink("\n");
        produce(sink);
    });
}

}  // namespace

void write_to_path(const std::string& path, const Producer& produce) {
    if (path.empty()) throw UsageError("the name of a report's file is empty");
    if (path == "-") return write_to_descriptor(STDOUT_FILENO, "standard output", produce);

    const fs::path target = follow_links(path);
    if (const auto descriptor = own_descriptor(target))
        return write_to_descriptor(*descriptor, path, produce);

    std::error_code absent;
    const fs::file_status status = fs::status(target, absent);
    if (fs::exists(status) && !fs::is_regular_file(status)) return write_in_place(path, 0, produce);
    if (is_step_summary(target)) return append(path, produce);

    AtomicFile file(target);
    produce([&](std::string_view bytes) { file.write(bytes); });
    file.commit_unsynced();
}

}  // namespace clonewheel::reports
