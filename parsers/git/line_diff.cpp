#include "parsers/git/line_diff.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cstdlib>

#include "parsers/git/runner.hpp"

namespace clonewheel::git {
namespace {

class TemporaryFile {
public:
    explicit TemporaryFile(std::string_view bytes) {
        const char* folder = std::getenv("TMPDIR");
        path_ = std::filesystem::absolute(folder != nullptr && *folder != '\0' ? folder : "/tmp") /
                "clonewheel-XXXXXX";
        const Descriptor file(::mkostemp(path_.data(), O_CLOEXEC));
        if (!file) throw_io_error(path_, "write");
        try {
            write_all(file, bytes, path_);
        } catch (const IoError&) {
            ::unlink(path_.c_str());
            throw;
        }
    }
    TemporaryFile(const TemporaryFile&) = delete;
    TemporaryFile& operator=(const TemporaryFile&) = delete;
    ~TemporaryFile() { ::unlink(path_.c_str()); }

    [[nodiscard]] const std::string& path() const { return path_; }

private:
    std::string path_;
};

}  // namespace

std::vector<Lines> changed_lines(std::string_view before, std::string_view after,
                                 const std::stop_token& stop) {
    const TemporaryFile file(before);
    Process diff({"git", "diff", "--no-index", "--text", "--unified=0", "--", file.path(), "-"},
                 {"GIT_DIR=/dev/null", "GIT_CONFIG_NOSYSTEM=1", "GIT_ATTR_NOSYSTEM=1"}, stop);
    diff.write(after);
    const auto [status, output] = diff.finish();
    if (status > 1 || (status == 1 && output.empty())) throw IoError("git diff failed: " + diff.errors());

    std::vector<Lines> changed;
    for (std::string_view rest = output; !rest.empty();) {
        const std::string_view line = take_until('\n', rest);  // "@@ -FIRST,COUNT +FIRST,COUNT @@"
        if (!line.starts_with("@@ ")) continue;
        char* end = nullptr;
        const auto first = static_cast<std::uint32_t>(std::strtoul(&line[line.find('+')], &end, 10));
        const auto count = static_cast<std::uint32_t>(*end == ',' ? std::strtoul(end + 1, nullptr, 10) : 1);
        if (count > 0) changed.push_back({first, first + count - 1});
    }
    return changed;
}

}  // namespace clonewheel::git
