// The questions that come up in working through findings. A user answers them many times a day, so each opens
// with a likely answer that Enter takes. Like those of dialogs.hpp, they return at once.
#pragma once

#include <QString>
#include <functional>
#include <optional>
#include <string>

#include "gui/panel/model/results.hpp"

class QWidget;

namespace clonewheel::gui {

/// Offers the reasons that were given lately, and says which baseline will hold the answer.
void ask_reason(QWidget* parent, const Results& scan, bool for_bug,
                std::function<void(const QString&)> answered);

/// Offers the `files` and the folders above them. The path in the answer starts at the project's folder;
/// there is no role if it is to be left out. Returns false, and asks nothing, if no file is in that folder.
bool ask_what_to_set_aside(QWidget* parent, const Results& scan, const std::vector<FileId>& files,
                           std::function<void(std::string, std::optional<Role>)> answered);

void ask_revision(QWidget* parent, std::function<void(const QString&)> answered);

}  // namespace clonewheel::gui
