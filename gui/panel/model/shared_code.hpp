// Which parts of a project copy from each other? Top folders are too coarse an answer, since one of them may
// hold everything, and files are too fine. So the parts are chosen here, by where the duplicated code lies.
#pragma once

#include <QString>
#include <cstdint>
#include <span>
#include <vector>

#include "base/job.hpp"
#include "gui/panel/model/results.hpp"
#include "gui/panel/model/scope.hpp"

namespace clonewheel::gui {

/// A folder, a file, or the files of a folder without its subfolders. No two parts share a file.
struct ProjectPart {
    QString label;  ///< "src/net/", "src/main.c" or "src/*"
    std::vector<Area> areas;
    std::uint64_t repeated_lines = 0;  ///< in the classes that have several copies in it
};

/// The classes that have a copy in each of two parts.
struct PartLink {
    std::size_t first = 0;
    std::size_t second = 0;
    std::uint64_t lines = 0;  ///< of their copies in both parts
    std::uint64_t classes = 0;
};

/// A line that lies in several classes counts once in each figure, as on the overview.
struct SharedCode {
    std::vector<ProjectPart> parts;  ///< those that hold a copy
    std::vector<PartLink> links;     ///< the one with most lines first
};

/// Only the lines of copies that have one of the `roles` count.
[[nodiscard]] SharedCode shared_code_of(const Results& results,
                                        std::span<const clones::CloneClass* const> classes,
                                        const RoleFilter& roles, Job& job);

}  // namespace clonewheel::gui
