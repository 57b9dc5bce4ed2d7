// The panel is only a widget, so that editors can embed it. This window adds what the desktop program needs
// to stand alone: a menu bar, a choice of theme and a remembered size.
#pragma once

#include <QMainWindow>

#include "gui/panel/panel.hpp"

namespace clonewheel::gui {

/// The desktop program's window: the panel, a menu bar and a choice of theme.
class Window : public QMainWindow {
public:
    Window();
    /// Remembers its size and place.
    ~Window() override;

    /// With no paths, it opens what was open last, if that is still there.
    void open(std::vector<std::string> paths);

    [[nodiscard]] Panel& panel() const { return *panel_; }

private:
    void add_theme_menu();

    Panel* panel_;
};

}  // namespace clonewheel::gui
