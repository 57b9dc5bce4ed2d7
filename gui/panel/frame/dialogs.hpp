// The panel's dialogs must not block the event loop of the program that hosts it. So each function returns at
// once, and calls `answered` later unless the user cancels.
#pragma once

#include <QStringList>
#include <functional>
#include <string>
#include <vector>

#include "index/clones/types/options.hpp"

class QWidget;

namespace clonewheel::gui {

void ask_options(QWidget* parent, const clones::Options& options,
                 std::function<void(const clones::Options&)> answered);

/// Stores the answer in the preferences.
void ask_editor_command(QWidget* parent, std::function<void()> answered);

struct FileQuestion {
    enum class PathKind : std::uint8_t { Folder, File, Files, NewFile };

    QString title;
    PathKind path_kind = PathKind::File;
    QString filter;
    QString start;  ///< a folder, or the path to suggest for a new file
};

void ask_paths(QWidget* parent, const FileQuestion& question,
               std::function<void(std::vector<std::string>)> answered);

}  // namespace clonewheel::gui
