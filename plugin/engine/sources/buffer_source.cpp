#include "plugin/engine/sources/buffer_source.hpp"

#include <map>
#include <utility>

#include "base/files.hpp"
#include "plugin/engine/sources/overlay.hpp"

namespace clonewheel::engine {

std::unique_ptr<Source> with_buffers(std::unique_ptr<Source> disk, std::span<const Buffer> buffers) {
    std::map<std::filesystem::path, const Buffer*> by_path;
    for (const Buffer& buffer : buffers) by_path[real_path(buffer.path)] = &buffer;
    auto overlay = std::make_unique<Overlay>(std::move(disk));
    const std::vector<files::FoundFile>& on_disk = overlay->base().listing().files;
    for (std::size_t file = 0; file < on_disk.size(); ++file) {
        const auto buffer = by_path.extract(real_path(on_disk[file].path));
        overlay->keep(file, buffer ? [bytes = buffer.mapped()->bytes] { return bytes; } : Overlay::Reader());
    }
    for (const auto& [path, buffer] : by_path) overlay->add(buffer->path, buffer->bytes);
    return overlay;
}

}  // namespace clonewheel::engine
