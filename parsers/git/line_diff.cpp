#include "parsers/git/line_diff.hpp"

#include <fcntl.h>

#include <cstdlib>

#include "parsers/git/runner.hpp"

namespace clonewheel::git {
namespace {

namespace fs = std::filesystem;

class TemporaryFolder {
public:
    TemporaryFolder() {
        const char* parent = std::getenv("TMPDIR");
        path_ = fs::absolute(parent != nullptr && *parent != '\0' ? parent : "/tmp") / "clonewheel-XXXXXX";
        if (::mkdtemp(path_.data()) == nullptr) throw_io_error(path_, "write");
    }
    TemporaryFolder(const TemporaryFolder&) = delete;
    TemporaryFolder& operator=(const TemporaryFolder&) = delete;
    ~TemporaryFolder() {
        std::error_code ignored;
        fs::remove_all(path_, ignored);
    }

    [[nodiscard]] const std::string& path() const { return path_; }

    void write(std::size_t number, std::string_view bytes) const {
        const std::string path = path_ + '/' + std::to_string(number);
        const Descriptor file(::open(path.c_str(), O_WRONLY | O_CREAT | O_CLOEXEC, 0600));
        if (!file) throw_io_error(path, "write");
        write_all(file, bytes, path);
    }

private:
    std::string path_;
};

}  // namespace

std::vector<std::vector<Lines>> changed_lines(std::span<const Versions> files, const std::stop_token& stop) {
    std::vector<std::vector<Lines>> changed(files.size());
    if (files.empty()) return changed;
    // Starting git costs more than a diff does, so all files are compared at once, as two folders.
    const TemporaryFolder before;
    const TemporaryFolder after;
    for (std::size_t file = 0; file < files.size(); ++file) {
        before.write(file, files[file].before);
        after.write(file, files[file].after);
    }
    Process diff({"git", "diff", "--no-index", "--text", "--unified=0", "--", before.path(), after.path()},
                 {"GIT_DIR=/dev/null", "GIT_CONFIG_NOSYSTEM=1", "GIT_ATTR_NOSYSTEM=1"}, stop);
    const auto [status, output] = diff.finish();
    if (status > 1 || (status == 1 && output.empty())) throw IoError("git diff failed: " + diff.errors());

    std::size_t file = 0;
    for (std::string_view rest = output; !rest.empty();) {
        const std::string_view line = take_until('\n', rest);
        if (line.starts_with("diff --git "))
            file = std::strtoul(line.data() + line.rfind('/') + 1, nullptr, 10);
        if (!line.starts_with("@@ ")) continue;  // "@@ -FIRST,COUNT +FIRST,COUNT @@"
        char* end = nullptr;
        const auto first = static_cast<std::uint32_t>(std::strtoul(&line[line.find('+')], &end, 10));
        const auto count = static_cast<std::uint32_t>(*end == ',' ? std::strtoul(end + 1, nullptr, 10) : 1);
        if (count > 0) changed.at(file).push_back({first, first + count - 1});
    }
    return changed;
}

}  // namespace clonewheel::git
