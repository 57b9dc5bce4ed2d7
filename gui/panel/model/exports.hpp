// The files that the panel writes for others to use: reports, archives and whole baselines. Each takes long
// enough to need a worker, so these are functions of results that return what to tell the user.
#pragma once

#include <QString>
#include <optional>
#include <string>
#include <vector>

#include "gui/panel/model/results.hpp"

namespace clonewheel::gui {

/// Some of the classes and bugs of a Results.
struct Listed {
    std::vector<const clones::CloneClass*> classes;
    std::vector<const clones::Bug*> bugs;
};

/// With `only`, the report is as if nothing else had been found.
[[nodiscard]] QString write_report(const Results& results, const std::optional<Listed>& only,
                                   const std::string& format, const std::string& file, Job& job);

/// Packs the `paths` as they are on disk now. Absolute ones are stored from the project's folder on.
[[nodiscard]] QString write_archive(const Results& scan, const std::vector<std::string>& paths,
                                    bool structure_only, const std::string& file, Job& job);

[[nodiscard]] QString write_whole_baseline(const Results& scan, const std::string& file, Job& job);

}  // namespace clonewheel::gui
