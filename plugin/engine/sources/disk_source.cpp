#include "plugin/engine/sources/disk_source.hpp"

#include <algorithm>
#include <filesystem>

#include "base/files.hpp"

namespace clonewheel::engine {
namespace {

class DiskSource final : public Source {
public:
    DiskSource(std::span<const Root> roots, const files::Options& options, Job& job) : Source(options) {
        std::vector<std::string> paths(roots.size());
        std::ranges::transform(roots, paths.begin(), &Root::path);
        listing_ = files::discover(paths, options, job);
        for (files::FoundFile& file : listing_.files) file.purpose = roots[file.root].purpose;
        std::error_code deleted;
        working_folder_ = std::filesystem::current_path(deleted);
    }

    [[nodiscard]] std::string bytes(std::size_t file) const override {
        return read_file(listing_.files[file].path);
    }
    [[nodiscard]] std::string path_on_disk(std::size_t file) const override {
        return working_folder_ / listing_.files[file].path;
    }

private:
    std::filesystem::path working_folder_;
};

}  // namespace

std::unique_ptr<Source> open_disk(std::span<const Root> roots, const files::Options& options, Job& job) {
    return std::make_unique<DiskSource>(roots, options, job);
}

}  // namespace clonewheel::engine
