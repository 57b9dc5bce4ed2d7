// The Findings menu.
#include <QAction>
#include <QMenu>
#include <QStackedWidget>
#include <QToolBar>

#include "gui/panel/frame/commands.hpp"
#include "gui/panel/panel.hpp"

namespace clonewheel::gui {

void Commands::add_finding_commands() {
    FindingActions& actions = panel_.finding_actions();
    const auto explained = [](QAction* action, const QString& brief, const QString& tip) {
        action->setIconText(brief);
        action->setToolTip(tip + " (" + action->shortcut().toString(QKeySequence::NativeText) + ')');
        return action;
    };
    QAction* accept = explained(add(findings_menu_, "&Accept…", {"Ctrl+K"}, Precondition::Finding,
                                    [&actions] { actions.accept_current(); }),
                                "Accept…", "Keep this as it is, say why in the baseline, and go to the next");
    QAction* set_aside =
        explained(add(findings_menu_, "&Leave Out or Set Role…", {"Ctrl+D"}, Precondition::Finding,
                      [&actions] { actions.set_aside(); }),
                  "Leave Out…", "Leave out this folder, or say that it is test, generated or vendored code");
    add(findings_menu_, "Apply &Mend", {"Ctrl+Shift+M"}, Precondition::Mend, [&actions] { actions.mend(); });
    QAction* undo = explained(add(findings_menu_, "&Undo", {"Ctrl+Z"}, Precondition::Undo,
                                  [&actions] { actions.history().undo(); }),
                              "Undo", "Take back the last accept, leaving out or mend");
    for (QWidget* list : panel_.browser().lists().findChildren<QAbstractItemView*>()) {
        list->addActions(findings_menu_->actions());
        list->setContextMenuPolicy(Qt::ActionsContextMenu);
    }
    tool_bar_->addSeparator();
    tool_bar_->addActions({accept, set_aside, undo});

    findings_menu_->addSeparator();
    QMenu* comparing = findings_menu_->addMenu("&Compare");
    conditions_.emplace_back(comparing->menuAction(), Precondition::Scan);
    add(comparing, "With a &Revision…", {"Ctrl+Shift+R"}, Precondition::Scan,
        [&actions] { actions.compare_with_revision(); });
    add(comparing, "With an &Archive…", {}, Precondition::Scan, [this, &actions] {
        ask_paths(
            &panel_, {"Compare with an Archive", FileQuestion::PathKind::File, kArchiveFilter, folder()},
            [&actions](std::vector<std::string> files) { actions.compare_with_archive(files.front()); });
    });
    add(comparing, "&Stop Comparing", {}, Precondition::Comparison, [this] { session_.compare_with({}); });
    add_drop_down(*comparing);

    connect(&panel_.browser(), &Browser::current_changed, this, &Commands::refresh);
    connect(&actions.history(), &EditHistory::can_undo_changed, this, &Commands::refresh);
}

}  // namespace clonewheel::gui
