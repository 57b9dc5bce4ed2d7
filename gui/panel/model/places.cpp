#include "gui/panel/model/places.hpp"

#include <QDir>
#include <algorithm>
#include <filesystem>
#include <vector>

#include "gui/panel/model/display_text.hpp"

namespace clonewheel::gui {

std::string project_root(const std::string& file) {
    const std::filesystem::path home = native_path(QDir::homePath());
    std::filesystem::path folder = std::filesystem::path(file).parent_path();
    for (; folder.has_relative_path() && folder != home; folder = folder.parent_path()) {
        for (const char* sign : {".clonewheel.toml", ".git", ".hg", ".svn", ".kateproject", ".kdev4"}) {
            if (std::error_code unreadable; std::filesystem::exists(folder / sign, unreadable)) return folder;
        }
    }
    return {};
}

TokenRange tokens_within(const Layout& layout, Extent extent) {
    const std::vector<Extent> all = layout.extents({0, layout.size()});
    const auto first = std::ranges::upper_bound(all, extent.start, {}, &Extent::end);
    const auto last = std::ranges::lower_bound(first, all.end(), extent.end, {}, &Extent::start);
    return {static_cast<std::uint32_t>(first - all.begin()), static_cast<std::uint32_t>(last - all.begin())};
}

}  // namespace clonewheel::gui
