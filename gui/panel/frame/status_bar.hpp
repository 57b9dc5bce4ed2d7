// Scans, searches and exports run in the background, so the user needs a place to watch and cancel them. It
// is part of the panel, since an editor's own status bar is not ours to fill.
#pragma once

#include <QWidget>

#include "gui/panel/model/session.hpp"

class QLabel;

namespace clonewheel::gui {

/// The summary of the scan, and the progress of whatever the session is doing, with a way to stop it.
class StatusBar : public QWidget {
public:
    StatusBar(Session& session, QWidget* parent);

    /// How many classes pass the filter.
    void show_summary(int listed);

private:
    Session& session_;
    QLabel* summary_;
};

}  // namespace clonewheel::gui
