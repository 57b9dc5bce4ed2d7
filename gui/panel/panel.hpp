// The desktop program and the editor plugin show this same widget, so that each feature is written once. It
// only connects its parts: the session does the work, the browser picks two occurrences, and the tabs show
// the code and the pictures.
#pragma once

#include <QWidget>
#include <functional>
#include <memory>

#include "gui/panel/code/compare_view.hpp"
#include "gui/panel/frame/arrangement.hpp"
#include "gui/panel/frame/commands.hpp"
#include "gui/panel/frame/finding_actions.hpp"
#include "gui/panel/lists/browser.hpp"
#include "gui/panel/model/session.hpp"
#include "gui/panel/overview/sections.hpp"

class QStackedWidget;

namespace clonewheel::gui {

class NoticeBar;
class OverviewPage;
class StatusBar;
class ViewTabs;

struct Host {
    QString name;  ///< its layout is remembered under this
    /// Set by a host that is itself an editor, and has menus and shortcuts of its own.
    std::function<void(const QString& file, Position position)> open_file;
    /// Likewise. Without it, a bug is mended on disk.
    TextEditor edit_text;
};

class Panel : public QWidget {
public:
    explicit Panel(Host host, QWidget* parent = nullptr);
    /// Remembers the layout, and the user's place.
    ~Panel() override;

    [[nodiscard]] Session& session() { return session_; }
    [[nodiscard]] Browser& browser() const { return *browser_; }
    [[nodiscard]] CompareView& compare() const { return *compare_; }
    [[nodiscard]] Commands& commands() const { return *commands_; }
    [[nodiscard]] FindingActions& finding_actions() const { return *finding_actions_; }
    [[nodiscard]] bool is_embedded() const { return static_cast<bool>(host_.open_file); }

    /// The overview and the lists take turns. Both need a finished scan.
    void show_overview();
    void show_lists();
    [[nodiscard]] bool shows_overview() const;
    void focus_tab(int tab);
    void save_picture();
    /// Lists only the classes in a scope.
    void narrow_to(const Scope& scope);
    /// These two act on the side of the code that had the focus last.
    void find_copies();
    void open_in_editor();
    void inform(const QString& message);

protected:
    bool event(QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    QWidget* make_results_page();
    QWidget* make_details();
    void connect_parts();
    void turn_to(int page, QWidget& focus);
    void follow(const Destination& destination);
    void show_scan();
    void show_list();
    void open_file(const Results& results, FileId file, Position position);
    /// Handles Esc: cancels work, hides the notice, ends the search or clears the filter, whichever applies
    /// first. Returns whether any of them did.
    bool back_out();
    [[nodiscard]] QAction* action_for(const QKeyEvent& key) const;
    void remember_visit() const;

    Host host_;
    Session session_{this};
    NoticeBar* notice_;
    NoticeBar* search_notice_;
    std::unique_ptr<Browser> browser_;
    CompareView* compare_;
    QStackedWidget* pages_;
    ViewTabs* tabs_;
    OverviewPage* overview_;
    StatusBar* status_;
    Arrangement arrangement_{host_.name};
    std::unique_ptr<FindingActions> finding_actions_;
    std::unique_ptr<Commands> commands_;
};

}  // namespace clonewheel::gui
