#include "gui/app/window.hpp"

#include <QActionGroup>
#include <QApplication>
#include <QFileInfo>
#include <QMenuBar>
#include <QMessageBox>
#include <QScreen>
#include <QStyle>
#include <algorithm>

#include "gui/panel/model/display_text.hpp"
#include "gui/panel/model/preferences.hpp"

namespace clonewheel::gui {
namespace {

constexpr QSize kFirstSize(1440, 900);

QPalette palette_of(QColor window, QColor paper, QColor ink, QColor highlight) {
    QPalette palette(window, window);
    const QColor faint((ink.red() + window.red()) / 2, (ink.green() + window.green()) / 2,
                       (ink.blue() + window.blue()) / 2);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText}) {
        palette.setColor(role, ink);
        palette.setColor(QPalette::Disabled, role, faint);
    }
    palette.setColor(QPalette::Base, paper);
    palette.setColor(QPalette::AlternateBase, window);
    palette.setColor(QPalette::PlaceholderText, faint);
    palette.setColor(QPalette::Highlight, highlight);
    palette.setColor(QPalette::HighlightedText, Qt::white);
    return palette;
}

/// Light and Dark switch to Qt's Fusion style, because the desktop's style may ignore the palette.
void apply_theme(const QString& name) {
    static const QString desktop_style = QApplication::style()->name();
    const bool is_own = name == "Light" || name == "Dark";
    const QString style = is_own ? "fusion" : desktop_style;
    if (QApplication::style()->name() != style) QApplication::setStyle(style);
    QApplication::setPalette(!is_own          ? QPalette()
                             : name == "Dark" ? palette_of(0x2d3035, 0x1d1f23, 0xe3e5e8, 0x2a6494)
                                              : palette_of(0xf0f1f3, 0xffffff, 0x1b1d20, 0x1f72b0));
}

}  // namespace

Window::Window() : panel_(new Panel({.name = "desktop"}, this)) {
    setCentralWidget(panel_);
    setMinimumSize(kFirstSize / 2);
    for (QMenu* menu : panel_->commands().menus()) menuBar()->addMenu(menu);
    QMenu& file = panel_->commands().file_menu();
    file.addSeparator();
    QAction* quit = file.addAction("&Quit", this, &QWidget::close);
    quit->setShortcut({"Ctrl+Q"});
    add_theme_menu();
    menuBar()->addMenu("&Help")->addAction("&About Clonewheel", this, [this] {
        QMessageBox::about(this, "About Clonewheel",
                           "Clonewheel " CLONEWHEEL_VERSION "\nFinds code that was copied and renamed.");
    });

    connect(&panel_->session(), &Session::opened, this,
            [this] { setWindowTitle(title_of(panel_->session().paths())); });
    if (!restoreGeometry(Preferences().value("desktop/window").toByteArray())) {
        resize(kFirstSize.boundedTo(screen()->availableSize()));
    }
}

Window::~Window() {
    Preferences().setValue("desktop/window", saveGeometry());
}

void Window::open(std::vector<std::string> paths) {
    const auto exists = [](const std::string& path) { return QFileInfo::exists(qt_path(path)); };
    const std::vector<Preferences::Paths> recent = Preferences().recent();
    if (paths.empty() && !recent.empty() && std::ranges::all_of(recent.front(), exists))
        paths = recent.front();
    panel_->session().open(paths);
}

void Window::add_theme_menu() {
    QMenu& view = panel_->commands().view_menu();
    view.addSeparator();
    QMenu* menu = view.addMenu("T&heme");
    auto* group = new QActionGroup(menu);
    const QString chosen = Preferences().value("desktop/theme", "System").toString();
    for (const QString name : {"System", "Light", "Dark"}) {
        QAction* action = menu->addAction('&' + name, this, [name] {
            apply_theme(name);
            Preferences().setValue("desktop/theme", name);
        });
        action->setObjectName(name);
        action->setCheckable(true);
        action->setChecked(name == chosen);
        group->addAction(action);
    }
    apply_theme(chosen);
}

}  // namespace clonewheel::gui
