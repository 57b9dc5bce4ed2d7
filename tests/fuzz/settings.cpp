// A project brings its own settings file and baseline, so both may hold anything. Each input is read as both.
#include "plugin/engine/settings/settings.hpp"

#include <sys/mman.h>

#include <tuple>

#include "base/error.hpp"
#include "base/files.hpp"
#include "parsers/files/walk/discover.hpp"
#include "plugin/engine/gates/baseline.hpp"
#include "tests/fuzz/target.hpp"

namespace {

using namespace clonewheel;

/// Calls `read` with the path of a file in memory. An error must be of the given kind, and name that file.
template <class Refusal>
void read_file_of(std::string_view bytes, const auto& read) {
    const Descriptor file(::memfd_create("input", MFD_CLOEXEC));
    const std::string path = "/proc/self/fd/" + std::to_string(file.get());
    write_all(file, bytes, path);
    try {
        read(path);
    } catch (const Refusal& error) {
        expect(std::string_view(error.what()).starts_with(path), "errors name the file");
    }
}

}  // namespace

void fuzz(std::string_view input) {
    read_file_of<UsageError>(input, [](const std::string& path) {
        // This compiles and runs its globs.
        std::ignore = files::admits(engine::read_settings_file(path).files, "src/old/a.test.c", "c");
    });
    read_file_of<CorruptData>(input, [](const std::string& path) {
        const std::string written = text_of(engine::read_baseline(path).contents);
        bool is_same = false;
        read_file_of<CorruptData>(written, [&](const std::string& again) {
            is_same = text_of(engine::read_baseline(again).contents) == written;
        });
        expect(is_same, "a baseline that was read is written as one that reads the same");
    });
}
