// What the panel scans is the project's settings file with the user's choices laid over it. Only the choices
// are kept here, so that a later change to the file still counts wherever the user has not overridden it.
#pragma once

#include <QString>
#include <QVariantMap>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "index/clones/types/options.hpp"

namespace clonewheel::gui {

/// A git revision or an archive, to tell which classes are new and which are gone.
struct EarlierState {
    QString title;
    std::vector<std::string> inputs;  ///< empty for none

    friend bool operator==(const EarlierState&, const EarlierState&) = default;
};

struct ScanRequest {
    std::vector<std::string> paths;
    QVariantMap options;                  ///< by name; only those that differ from the settings file's
    std::optional<std::string> baseline;  ///< empty for none, whatever the settings file says
    EarlierState earlier;
};

/// The text of an editor's unsaved documents, by absolute path.
using Buffers = std::map<std::string, std::shared_ptr<const std::string>>;

[[nodiscard]] QVariantMap differences(const clones::Options& chosen, const clones::Options& own);
[[nodiscard]] clones::Options with_differences(clones::Options own, const QVariantMap& differences);

}  // namespace clonewheel::gui
