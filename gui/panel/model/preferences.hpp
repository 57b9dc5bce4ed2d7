// The panel remembers the user's choices between runs, in a store of its own so that all hosts can share the
// recent paths and the editor command. Each host keeps its own layout there.
#pragma once

#include <QSettings>
#include <string>
#include <vector>

#include "gui/panel/model/scan_request.hpp"

namespace clonewheel::gui {

class Preferences : public QSettings {
public:
    using Paths = std::vector<std::string>;

    Preferences() : QSettings("clonewheel", "panel") {}

    /// What was opened, the latest first, as absolute paths.
    [[nodiscard]] std::vector<Paths> recent() const;
    void add_recent(const Paths& paths);

    /// Puts an entry first in the list of this name, which keeps only the latest few.
    void add_latest(const QString& list, const QString& entry);

    /// How the user left a project.
    struct Visit {
        ScanRequest request;  ///< a comparison is not kept
        QVariantMap view;
    };
    /// Nothing but the paths, if they have not been opened lately.
    [[nodiscard]] Visit last_visit(const Paths& paths) const;
    void add_visit(const Visit& visit);

    /// As editor_arguments takes it; empty if none is set and none can be guessed.
    [[nodiscard]] QString editor_command() const;
    void set_editor_command(const QString& command);
};

/// "a, b", with the home folder as "~".
[[nodiscard]] QString title_of(const Preferences::Paths& paths);

}  // namespace clonewheel::gui
