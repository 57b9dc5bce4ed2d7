#include "gui/panel/frame/commands.hpp"

#include <QAction>
#include <QDir>
#include <QMenu>
#include <QToolBar>
#include <QToolButton>

#include "gui/panel/model/display_text.hpp"
#include "gui/panel/model/preferences.hpp"
#include "gui/panel/panel.hpp"
#include "plugin/engine/gates/accepting.hpp"
#include "plugin/reports/write.hpp"

namespace clonewheel::gui {
namespace {

using PathKind = FileQuestion::PathKind;

}  // namespace

Commands::Commands(Panel& panel)
    : panel_(panel),
      session_(panel.session()),
      tool_bar_(new QToolBar(&panel)),
      file_menu_(new QMenu("&File", &panel)),
      scan_menu_(new QMenu("&Scan", &panel)),
      findings_menu_(new QMenu("F&indings", &panel)),
      code_menu_(new QMenu("&Code", &panel)),
      view_menu_(new QMenu("&View", &panel)) {
    tool_bar_->setToolButtonStyle(Qt::ToolButtonTextOnly);
    if (panel.is_embedded()) {
        auto* all = new QMenu("Menu", &panel);
        for (QMenu* menu : menus()) all->addMenu(menu);
        add_drop_down(*all);
        add(nullptr, "Menu", Qt::Key_F10, Precondition::Nothing,
            [all, this] { all->popup(panel_.mapToGlobal(QPoint())); });
    }
    add_file_commands();
    add_scan_commands();
    add_finding_commands();
    add_code_commands();
    add_view_commands();
    connect(&session_, &Session::busy_changed, this, &Commands::refresh);
    connect(&session_, &Session::scanned, this, &Commands::refresh);
    connect(&panel.compare(), &CompareView::side_by_side_changed, this, &Commands::refresh);
    refresh();
}

QAction* Commands::add(QMenu* menu, const QString& text, const QKeySequence& keys, Precondition precondition,
                       std::function<void()> run) {
    auto* action = new QAction(text, &panel_);
    const QString name = QString(text).remove('&').remove("…");
    action->setObjectName(name);
    action->setIconText(name);
    action->setShortcut(keys);
    action->setShortcutContext(panel_.is_embedded() ? Qt::WidgetWithChildrenShortcut : Qt::WindowShortcut);
    action->setToolTip(name + " (" + keys.toString(QKeySequence::NativeText) + ')');
    connect(action, &QAction::triggered, this, std::move(run));
    if (menu != nullptr) menu->addAction(action);
    panel_.addAction(action);
    conditions_.emplace_back(action, precondition);
    return action;
}

void Commands::add_drop_down(QMenu& menu) {
    tool_bar_->addAction(menu.menuAction());
    qobject_cast<QToolButton*>(tool_bar_->widgetForAction(menu.menuAction()))
        ->setPopupMode(QToolButton::InstantPopup);
}

void Commands::add_file_commands() {
    const auto open = [this](const std::vector<std::string>& paths) { session_.open(paths); };
    open_folder_ = add(file_menu_, "&Open Folder…", {"Ctrl+O"}, Precondition::Nothing, [this, open] {
        ask_paths(&panel_, {"Open Folder", PathKind::Folder, {}, folder()}, open);
    });
    open_files_ = add(file_menu_, "Open &Archives…", {"Ctrl+Shift+O"}, Precondition::Nothing, [this, open] {
        ask_paths(&panel_, {"Open Archives", PathKind::Files, kArchiveFilter, folder()}, open);
    });
    if (!panel_.is_embedded()) tool_bar_->addAction(open_folder_);
    QMenu* recent = file_menu_->addMenu("Open &Recent");
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { fill_recent(*recent); });
    file_menu_->addSeparator();

    const auto save = [this](bool structure_only) {
        ask_new_file("Save as Archive", "corpus.cwa", [this, structure_only](std::string file) {
            session_.save_archive(std::move(file), structure_only);
        });
    };
    add(file_menu_, "&Save as Archive…", {"Ctrl+Shift+S"}, Precondition::Writer, [save] { save(false); });
    add(file_menu_, "Save as S&tructure-Only Archive…", {}, Precondition::Writer, [save] { save(true); });
    add_export_commands();
}

void Commands::add_export_commands() {
    QMenu* exports = file_menu_->addMenu("&Export Report");
    conditions_.emplace_back(exports->menuAction(), Precondition::Writer);
    QAction* only_listed = add(exports, "&Only What Is Listed", {}, Precondition::Writer, [] {});
    only_listed->setCheckable(true);
    exports->addSeparator();
    for (const reports::Format& format : reports::formats()) {
        const auto write = [this, &format, only_listed](std::string file) {
            const Browser& browser = panel_.browser();
            if (!only_listed->isChecked()) return session_.export_report(format.name, std::move(file));
            session_.export_report(format.name, std::move(file), browser.results(),
                                   Listed{browser.listed_classes(), browser.listed_bugs()});
        };
        add(exports, readable(format.title) + "…", {}, Precondition::Writer, [this, &format, write] {
            ask_new_file("Export " + readable(format.title), "clones." + readable(format.extension), write);
        });
    }
}

void Commands::add_scan_commands() {
    tool_bar_->addAction(
        add(scan_menu_, "&Rescan", Qt::Key_F5, Precondition::Paths, [this] { session_.rescan(); }));
    tool_bar_->addAction(add(scan_menu_, "&Options…", {"Ctrl+,"}, Precondition::Scan, [this] {
        ask_options(&panel_, session_.scan()->settings.clones,
                    [this](const clones::Options& options) { session_.set_options(options); });
    }));
    near_misses_ = add(scan_menu_, "Near &Misses", {"Ctrl+M"}, Precondition::Scan, [this] {
        clones::Options options = session_.scan()->settings.clones;
        options.near_miss = near_misses_->isChecked();
        session_.set_options(options);
    });
    near_misses_->setCheckable(true);
    near_misses_->setToolTip("Also find edited copies, and renames that were forgotten (Ctrl+M)");
    tool_bar_->addAction(near_misses_);
    bugs_ = add(scan_menu_, "Look for Bu&gs", {"Ctrl+Shift+B"}, Precondition::Scan, [this] {
        clones::Options options = session_.scan()->settings.clones;
        options.bugs = bugs_->isChecked() ? std::optional(clones::Confidence::Possible) : std::nullopt;
        session_.set_options(options);
    });
    bugs_->setCheckable(true);
    bugs_->setToolTip("Also look for the mistakes that copying left behind (Ctrl+Shift+B)");
    tool_bar_->addAction(bugs_);

    scan_menu_->addSeparator();
    add(scan_menu_, "Load &Baseline…", {"Ctrl+B"}, Precondition::Scan, [this] {
        ask_paths(
            &panel_, {"Load Baseline", PathKind::File, {}, folder()},
            [this](std::vector<std::string> files) { session_.set_baseline(std::move(files.front())); });
    });
    add(scan_menu_, "&Unload Baseline", {}, Precondition::Baseline, [this] { session_.set_baseline({}); });
    add(scan_menu_, "&Write Baseline…", {}, Precondition::Writer, [this] {
        ask_new_file("Write Baseline", engine::kUsualBaselineName,
                     [this](std::string file) { session_.save_baseline(std::move(file)); });
    });
}

void Commands::add_code_commands() {
    CompareView& compare = panel_.compare();
    tool_bar_->addSeparator();
    tool_bar_->addAction(add(code_menu_, "&Find Copies", {"Ctrl+Shift+F"}, Precondition::Code,
                             [this] { panel_.find_copies(); }));
    tool_bar_->addAction(add(code_menu_, "Open in &Editor", {"Ctrl+E"}, Precondition::Code,
                             [this] { panel_.open_in_editor(); }));
    add(code_menu_, "&Copy", {}, Precondition::Code, [&compare] { compare.active().copy(); });
    code_menu_->addSeparator();
    add(code_menu_, "&Next Difference", Qt::Key_F3, Precondition::Code, [&compare] { compare.step(1); });
    add(code_menu_, "&Previous Difference", {"Shift+F3"}, Precondition::Code,
        [&compare] { compare.step(-1); });
    for (const int side : {0, 1}) {
        compare.side(side).addActions(code_menu_->actions());
        compare.side(side).setContextMenuPolicy(Qt::ActionsContextMenu);
    }
    add(code_menu_, "Next C&lass", Qt::Key_F8, Precondition::Scan, [this] { panel_.browser().step(1); });
    add(code_menu_, "Previous Cl&ass", {"Shift+F8"}, Precondition::Scan,
        [this] { panel_.browser().step(-1); });
    if (panel_.is_embedded()) return;
    code_menu_->addSeparator();
    add(code_menu_, "Choose E&ditor…", {}, Precondition::Nothing,
        [this] { ask_editor_command(&panel_, {}); });
}

void Commands::add_view_commands() {
    QAction* overview = add(view_menu_, "&Overview", {"Ctrl+0"}, Precondition::Scan, [this] {
        panel_.shows_overview() ? panel_.show_lists() : panel_.show_overview();
    });
    overview->setCheckable(true);
    tool_bar_->insertAction(tool_bar_->actions().value(1), overview);
    Browser& browser = panel_.browser();
    connect(&browser, &Browser::current_changed, this, [this, overview] {
        overview->setChecked(panel_.shows_overview());
        refresh();
    });
    const auto add_for_lists = [this](QMenu* menu, const QString& text, const QKeySequence& keys,
                                      const std::function<void()>& run) {
        add(menu, text, keys, Precondition::Scan, [this, run] {
            panel_.show_lists();
            run();
        });
    };
    add(view_menu_, "Class &List", {"Ctrl+L"}, Precondition::Scan, [&browser] { browser.focus_classes(); });
    add(view_menu_, "&Bug List", {"Ctrl+Shift+L"}, Precondition::Scan, [&browser] { browser.focus_bugs(); });
    view_menu_->addSeparator();
    int tab = 0;
    for (const char* title :
         {"&Code", "&All Copies", "Sha&red Code", "&Treemap", "&Dot Plot", "S&kipped Files"}) {
        add(view_menu_, title, {"Ctrl+" + QString::number(tab + 1)}, Precondition::Scan,
            [this, tab] { panel_.focus_tab(tab); });
        ++tab;
    }
    add(view_menu_, "Save &Picture…", {"Ctrl+Shift+P"}, Precondition::Scan,
        [this] { panel_.save_picture(); });
    view_menu_->addSeparator();
    add_for_lists(view_menu_, "F&ilter", {"Ctrl+F"},
                  [&browser] { browser.filter_bar().setFocus(Qt::ShortcutFocusReason); });
    add_for_lists(view_menu_, "Next Categor&y", {"Ctrl+T"},
                  [&browser] { browser.list_bar().step_category(); });
    add_for_lists(view_menu_, "Next &Grouping", {"Ctrl+G"},
                  [&browser] { browser.list_bar().step_grouping(); });
    QMenu* sorting = view_menu_->addMenu("&Sort By");
    const QAbstractItemModel& classes = *browser.class_view().model();
    for (int column = 0; column < classes.columnCount(); ++column) {
        add_for_lists(sorting, classes.headerData(column, Qt::Horizontal).toString().trimmed(), {},
                      [&browser, column] { browser.sort_by(static_cast<Column>(column)); });
    }
}

void Commands::fill_recent(QMenu& menu) {
    menu.clear();
    for (const Preferences::Paths& paths : Preferences().recent()) {
        connect(menu.addAction(title_of(paths).replace('&', "&&")), &QAction::triggered, this,
                [this, paths] { session_.open(paths); });
    }
    if (menu.isEmpty()) menu.addAction("Nothing yet")->setEnabled(false);
}

void Commands::ask_new_file(const QString& title, const QString& name,
                            const std::function<void(std::string)>& write) {
    ask_paths(&panel_, {title, PathKind::NewFile, {}, QDir(folder()).filePath(name)},
              [write](std::vector<std::string> files) { write(std::move(files.front())); });
}

QString Commands::folder() const {
    if (session_.paths().empty()) return {};
    const QFileInfo first(qt_path(session_.paths().front()));
    return first.isDir() ? first.absoluteFilePath() : first.absolutePath();
}

bool Commands::has(Precondition precondition) const {
    const SharedResults& scan = session_.scan();
    switch (precondition) {
    case Precondition::Nothing:
        return true;
    case Precondition::Paths:
        return !session_.paths().empty();
    case Precondition::Scan:
        return scan != nullptr;
    case Precondition::Writer:
        return scan && !session_.is_writing();
    case Precondition::Baseline:
        return scan && !scan->settings.baseline.empty();
    case Precondition::Comparison:
        return scan && scan->gone;
    case Precondition::Finding:
        return panel_.finding_actions().has_current();
    case Precondition::Mend:
        return panel_.finding_actions().can_mend();
    case Precondition::Undo:
        return panel_.finding_actions().history().can_undo();
    case Precondition::Code:
        return panel_.compare().side_by_side() != nullptr && !panel_.shows_overview();
    }
    return false;
}

void Commands::refresh() {
    for (const auto& [action, precondition] : conditions_) action->setEnabled(has(precondition));
    if (!session_.scan() || session_.is_scanning()) return;
    near_misses_->setChecked(session_.scan()->settings.clones.near_miss);
    bugs_->setChecked(session_.scan()->settings.clones.bugs.has_value());
}

}  // namespace clonewheel::gui
