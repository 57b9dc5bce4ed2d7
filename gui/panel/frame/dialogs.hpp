// The panel's dialogs must not block the event loop of the program that hosts it. So each function returns at
// once, and calls `answered` later unless the user cancels.
#pragma once

#include <QStringList>
#include <functional>
#include <string>
#include <vector>

#include "index/clones/types/options.hpp"

class QDialog;
class QFormLayout;
class QPushButton;
class QWidget;

namespace clonewheel::gui {

/// Opens a dialog, and deletes it when it closes.
void ask(QDialog* dialog, const QString& title, std::function<void()> answered);

/// Ends the form of a dialog with Cancel and the button that it returns.
QPushButton* add_buttons(QFormLayout& form, const QString& confirm);

void ask_options(QWidget* parent, const clones::Options& options,
                 std::function<void(const clones::Options&)> answered);

/// Stores the answer in the preferences.
void ask_editor_command(QWidget* parent, std::function<void()> answered);

inline constexpr const char* kArchiveFilter = "Archives (*.cwa);;All files (*)";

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
