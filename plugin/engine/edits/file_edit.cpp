#include "plugin/engine/edits/file_edit.hpp"

#include <unistd.h>

#include <algorithm>
#include <filesystem>

#include "base/error.hpp"
#include "base/files.hpp"

namespace clonewheel::engine {
namespace {

void check(const FileEdit& edit) {
    if (start_edit(edit.path).before != edit.before)
        throw IoError(edit.path + ": it has changed since, so it is left as it is");
    // The file is replaced by renaming, which its own permissions would not stop.
    if (edit.before && ::access(edit.path.c_str(), W_OK) != 0) throw_io_error(edit.path, "write");
}

void make(const FileEdit& edit) {
    if (edit.before == edit.after) return;
    const std::filesystem::path target = link_target(edit.path);
    if (!edit.after) {
        if (::unlink(target.c_str()) != 0) throw_io_error(edit.path, "remove");
        return;
    }
    AtomicFile file(target);
    file.write(*edit.after);
    file.commit();
}

}  // namespace

FileEdit start_edit(const std::string& path) {
    if (std::error_code error; !std::filesystem::exists(path, error) && !error) return {path};
    const std::string bytes = read_file(path);
    return {path, bytes, bytes};
}

std::vector<FileEdit> inverse_of(std::span<const FileEdit> edits) {
    std::vector<FileEdit> inverse;
    for (const FileEdit& edit : edits) inverse.push_back({edit.path, edit.after, edit.before});
    std::ranges::reverse(inverse);
    return inverse;
}

void apply_edits(std::span<const FileEdit> edits) {
    std::ranges::for_each(edits, check);
    std::size_t made = 0;
    try {
        for (; made < edits.size(); ++made) make(edits[made]);
    } catch (const IoError&) {
        std::ranges::for_each(inverse_of(edits.first(made)), make);
        throw;
    }
}

}  // namespace clonewheel::engine
