#include "plugin/engine/sources/buffer_source.hpp"

#include <map>
#include <optional>
#include <utility>

#include "base/files.hpp"

namespace clonewheel::engine {
namespace {

/// Laying the buffers over the disk keeps its paths, ignore rules and roles. Files of the disk keep their
/// numbers.
class BufferSource final : public Source {
public:
    BufferSource(std::unique_ptr<Source> disk, std::span<const Buffer> buffers)
        : Source(disk->options()), disk_(std::move(disk)) {
        std::map<std::filesystem::path, const Buffer*> by_place;
        for (const Buffer& buffer : buffers) by_place[real_path(buffer.path)] = &buffer;
        listing_ = disk_->listing();
        for (std::size_t file = 0; file < listing_.files.size(); ++file) {
            const auto entry = by_place.extract(real_path(listing_.files[file].path));
            if (entry) buffers_[file] = {entry.key(), entry.mapped()->bytes};
        }
        for (const auto& [place, buffer] : by_place) add(*buffer, place);
    }

    [[nodiscard]] std::string bytes(std::size_t file) const override {
        return buffers_.contains(file) ? buffers_.at(file).bytes : disk_->bytes(file);
    }
    [[nodiscard]] std::string path_on_disk(std::size_t file) const override {
        return buffers_.contains(file) ? "" : disk_->path_on_disk(file);
    }
    [[nodiscard]] std::string place(std::size_t file) const override {
        return buffers_.contains(file) ? buffers_.at(file).path : disk_->place(file);
    }

private:
    /// Adds a file that the disk lacks, if it is source code that the options let in.
    void add(const Buffer& buffer, const std::string& place) {
        const parsers::Language* language = files::language_of(buffer.path, buffer.bytes, options_);
        if (language == nullptr || !files::admits(options_, buffer.path, language->name)) return;
        buffers_[listing_.files.size()] = {place, buffer.bytes};
        listing_.files.push_back({.path = buffer.path,
                                  .language = language,
                                  .size = buffer.bytes.size(),
                                  .clues = files::clues_to_role(buffer.path, *language, options_)});
    }

    std::unique_ptr<Source> disk_;
    std::map<std::size_t, Buffer> buffers_;  ///< by file; with absolute paths
};

}  // namespace

std::unique_ptr<Source> with_buffers(std::unique_ptr<Source> disk, std::span<const Buffer> buffers) {
    return std::make_unique<BufferSource>(std::move(disk), buffers);
}

}  // namespace clonewheel::engine
