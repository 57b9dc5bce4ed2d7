#include "plugin/engine/sources/buffer_source.hpp"

#include <algorithm>
#include <filesystem>
#include <map>
#include <optional>
#include <utility>

#include "base/files.hpp"
#include "base/hash.hpp"

namespace clonewheel::engine {
namespace {

namespace fs = std::filesystem;

class BufferSource final : public Source {
public:
    explicit BufferSource(const files::Options& options) : Source(options) {}

    void add(files::FoundFile file, const fs::path& place, const std::string& bytes) {
        file.size = bytes.size();
        file.stamp = hash_bytes(bytes) | 1;
        listing_.files.push_back(std::move(file));
        buffers_.push_back({place, bytes});
    }

    [[nodiscard]] std::string bytes(std::size_t file) const override { return buffers_[file].bytes; }
    [[nodiscard]] std::string place(std::size_t file) const override { return buffers_[file].path; }

private:
    std::vector<Buffer> buffers_;  ///< by file; with real paths
};

/// The file of the disk at a real path. Resolving every path would take longer than an edit may, so only
/// those of the same name or size are; a link may have any name.
std::optional<std::size_t> file_at(const fs::path& place, const Source& disk) {
    std::error_code not_there;
    const std::uintmax_t size = fs::file_size(place, not_there);
    const std::string_view name = files::name_in(place.native());
    const std::vector<files::FoundFile>& listed = disk.listing().files;
    const auto found = std::ranges::find_if(listed, [&](const files::FoundFile& file) {
        return (file.size == size || files::name_in(file.path) == name) &&
               real_path(disk.place(&file - listed.data())) == place;
    });
    return found == listed.end() ? std::nullopt : std::optional<std::size_t>(found - listed.begin());
}

/// For a buffer that the disk does not list, if it is source code that the options let in.
std::optional<files::FoundFile> unlisted_file(const Buffer& buffer, const files::Options& options) {
    const parsers::Language* language = files::language_of(buffer.path, buffer.bytes, options);
    if (language == nullptr || !files::admits(options, buffer.path, language->name)) return std::nullopt;
    return files::FoundFile{.path = buffer.path,
                            .language = language,
                            .clues = files::clues_to_role(buffer.path, *language, options)};
}

bool is_file_in(const fs::path& place, std::span<const std::string> folders) {
    std::error_code not_there;
    return fs::exists(place, not_there) && std::ranges::any_of(folders, [&](const std::string& folder) {
               return lies_in(place, real_path(folder));
           });
}

}  // namespace

BufferedFiles open_buffers(std::span<const Buffer> buffers, const Source& disk,
                           std::span<const std::string> folders) {
    std::map<fs::path, const Buffer*> by_place;
    for (const Buffer& buffer : buffers) by_place[real_path(buffer.path)] = &buffer;
    auto source = std::make_unique<BufferSource>(disk.options());
    std::vector<std::size_t> hidden;
    for (const auto& [place, buffer] : by_place) {
        if (const std::optional<std::size_t> file = file_at(place, disk)) {
            hidden.push_back(*file);
            source->add(disk.listing().files[*file], place, buffer->bytes);
        } else if (!buffer->follows_disk || !is_file_in(place, folders)) {
            if (auto unlisted = unlisted_file(*buffer, disk.options()))
                source->add(std::move(*unlisted), place, buffer->bytes);
        }
    }
    std::ranges::sort(hidden);
    return {std::move(source), std::move(hidden)};
}

}  // namespace clonewheel::engine
