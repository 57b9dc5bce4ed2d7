// The desktop program cannot edit code, so it opens files in the user's editor. The command is split into
// arguments here and never given to a shell, so that no file name can be run as a command.
#pragma once

#include <QString>
#include <QStringList>

#include "corpus/layout.hpp"

namespace clonewheel::gui {

/// A command for the graphical editor that $VISUAL or $EDITOR names, or else for the first well-known one
/// that is installed; empty if there is none.
[[nodiscard]] QString guess_editor_command();

/// The program and its arguments, with `{file}`, `{line}` and `{column}` filled in.
/// The file comes last if the command does not say where.
[[nodiscard]] QStringList editor_arguments(const QString& command, const QString& file, Position position);

}  // namespace clonewheel::gui
