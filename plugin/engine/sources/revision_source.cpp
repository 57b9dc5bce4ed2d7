#include "plugin/engine/sources/revision_source.hpp"

#include <algorithm>
#include <utility>

#include "base/files.hpp"
#include "plugin/engine/sources/overlay.hpp"

namespace clonewheel::engine {

namespace fs = std::filesystem;

std::unique_ptr<Source> at_revision(std::unique_ptr<Source> disk, std::span<const Root> roots,
                                    const Revision& revision, const Job& job) {
    auto overlay = std::make_unique<Overlay>(std::move(disk));
    const std::vector<files::FoundFile>& on_disk = overlay->base().listing().files;
    std::vector<fs::path> paths(on_disk.size());
    std::ranges::transform(on_disk, paths.begin(),
                           [](const files::FoundFile& file) { return real_path(file.path); });
    History history(revision, paths, overlay->options(), job.stop_token());

    for (std::size_t file = 0; file < on_disk.size(); ++file) {
        job.check();
        const fs::path top = history.work_trees().top_above(paths[file]);
        if (on_disk[file].purpose != Purpose::Scanned ||
            (top != revision.top && history.outermost(top) != revision.top)) {
            overlay->keep(file);
        } else if (const std::optional<Blob> blob = history.earlier(paths[file])) {
            overlay->keep(file, [then = *blob] { return then.bytes(); });
        }
    }
    for (const auto& [path, blob] : history.deleted(revision.top)) {
        for (const Root& root : roots) {
            const fs::path real = real_path(root.path);
            if (!lies_in(path, real)) continue;
            if (root.purpose == Purpose::Scanned)
                overlay->add((root.path / path.lexically_relative(real)).lexically_normal(), blob.bytes());
            break;
        }
    }
    return overlay;
}

}  // namespace clonewheel::engine
