#include "plugin/engine/workspace/repository_paths.hpp"

#include "base/files.hpp"

namespace clonewheel::engine {

namespace fs = std::filesystem;

RepositoryPaths::RepositoryPaths(const Workspace& workspace, const std::stop_token& stop)
    : workspace_(workspace),
      trees_(stop),
      working_folder_(real_path(".")),
      working_top_(trees_.top_of(working_folder_)) {}

const fs::path& RepositoryPaths::way_to(const fs::path& folder) {
    const auto [entry, is_new] = ways_.try_emplace(folder);
    if (!is_new) return entry->second;
    const fs::path real = real_path(folder);
    const fs::path top =
        !working_top_.empty() && lies_in(real, working_top_) ? working_top_ : trees_.top_of(real);
    if (!top.empty()) entry->second = real.lexically_relative(top);
    return entry->second;
}

std::string RepositoryPaths::of(FileId file) {
    if (const fs::path place = workspace_.place_of(file); !place.empty()) {
        const fs::path& way = way_to(place.parent_path());
        if (!way.empty()) return (way / place.filename()).lexically_normal();
    }
    const std::string& path = workspace_.corpus()[file].path;
    if (!path.starts_with('/')) return path;
    const fs::path relative = fs::path(path).lexically_normal().lexically_relative(working_folder_);
    return relative.empty() || *relative.begin() == ".." ? path : relative.string();
}

}  // namespace clonewheel::engine
