// Before the first scan has finished, the lists and the code would all be empty. The panel shows this screen
// instead, so that a new user sees where to start.
#pragma once

#include <QWidget>

#include "gui/panel/frame/commands.hpp"

namespace clonewheel::gui {

/// What the panel shows until it has results: how to get some, or what it is scanning.
[[nodiscard]] QWidget* make_welcome(Session& session, const Commands& commands, QWidget* parent);

}  // namespace clonewheel::gui
