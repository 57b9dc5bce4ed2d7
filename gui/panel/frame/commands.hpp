// The panel's actions are defined once, because each host presents them differently. The desktop program puts
// the menus in its menu bar; in an editor they open from a button of the tool bar.
#pragma once

#include <QKeySequence>
#include <QObject>
#include <functional>
#include <vector>

#include "gui/panel/frame/dialogs.hpp"
#include "gui/panel/model/session.hpp"

class QAction;
class QMenu;
class QToolBar;

namespace clonewheel::gui {

class Panel;

class Commands : public QObject {
public:
    explicit Commands(Panel& panel);

    [[nodiscard]] std::vector<QMenu*> menus() const {
        return {file_menu_, scan_menu_, findings_menu_, code_menu_, view_menu_};
    }
    [[nodiscard]] QMenu& file_menu() const { return *file_menu_; }
    [[nodiscard]] QMenu& view_menu() const { return *view_menu_; }
    [[nodiscard]] QToolBar& tool_bar() const { return *tool_bar_; }
    [[nodiscard]] QAction* open_folder() const { return open_folder_; }
    [[nodiscard]] QAction* open_files() const { return open_files_; }

private:
    /// What must be so for an action to be enabled.
    enum class Precondition : std::uint8_t {
        Nothing,
        Paths,
        Scan,
        Writer,
        Baseline,
        Comparison,
        Code,
        Finding,
        Mend,
        Undo
    };

    QAction* add(QMenu* menu, const QString& text, const QKeySequence& keys, Precondition precondition,
                 std::function<void()> run);
    void add_drop_down(QMenu& menu);
    void add_file_commands();
    void add_export_commands();
    void add_scan_commands();
    void add_finding_commands();
    void add_code_commands();
    void add_view_commands();
    void fill_recent(QMenu& menu);
    void ask_new_file(const QString& title, const QString& name,
                      const std::function<void(std::string)>& write);
    [[nodiscard]] QString folder() const;
    [[nodiscard]] bool has(Precondition precondition) const;
    void refresh();

    Panel& panel_;
    Session& session_;
    QToolBar* tool_bar_;
    QMenu* file_menu_;
    QMenu* scan_menu_;
    QMenu* findings_menu_;
    QMenu* code_menu_;
    QMenu* view_menu_;
    QAction* open_folder_ = nullptr;
    QAction* open_files_ = nullptr;
    QAction* near_misses_ = nullptr;
    QAction* bugs_ = nullptr;
    std::vector<std::pair<QAction*, Precondition>> conditions_;
};

}  // namespace clonewheel::gui
