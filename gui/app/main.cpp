#include <QApplication>
#include <QIcon>
#include <QPainter>
#include <QSvgRenderer>
#include <cstdio>
#include <span>
#include <string_view>

#include "base/text.hpp"
#include "gui/app/window.hpp"

namespace {

constexpr const char* kUsage =
    "Usage: clonewheel-gui [PATH...]\n"
    "Shows the duplicated code in folders, files and .cwa archives.\n"
    "With no PATH, it comes back to what was open last.\n"
    "Settings come from the .clonewheel.toml in or above the first PATH.\n";
constexpr int kErrorStatus = 2;

/// Drawn here, since QIcon reads SVG only with a plugin that may not be installed.
QIcon program_icon() {
    QPixmap pixmap(128, 128);
    pixmap.fill(Qt::transparent);
    {
        QPainter painter(&pixmap);
        QSvgRenderer(QString(":/clonewheel.svg")).render(&painter);
    }
    return {pixmap};
}

bool has_display() {
    return !qEnvironmentVariableIsEmpty("DISPLAY") || !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY") ||
           !qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM");
}

}  // namespace

int main(int argc, char** argv) {
    // Read before Qt starts, which needs a display, and as bytes, since a path need not be UTF-8.
    std::vector<std::string> paths;
    bool takes_flags = true;
    for (const std::string_view argument : std::span(argv + 1, argv + argc)) {
        if (!takes_flags || !argument.starts_with('-')) {
            paths.emplace_back(argument);
        } else if (argument == "--") {
            takes_flags = false;
        } else if (argument == "--help" || argument == "-h" || argument == "--version") {
            std::fputs(argument == "--version" ? "clonewheel-gui " CLONEWHEEL_VERSION "\n" : kUsage, stdout);
            return 0;
        } else {
            std::fprintf(stderr, "clonewheel-gui: unknown option %s\n%s",
                         clonewheel::printable(argument).c_str(), kUsage);
            return kErrorStatus;
        }
    }
    if (!has_display()) {
        std::fputs("clonewheel-gui: there is no display; `clonewheel scan` needs none\n", stderr);
        return kErrorStatus;
    }

    int qt_argc = 1;
    const QApplication application(qt_argc, argv);
    QApplication::setApplicationName("clonewheel");
    QApplication::setApplicationDisplayName("Clonewheel");
    QApplication::setDesktopFileName("clonewheel");
    QApplication::setWindowIcon(program_icon());
    clonewheel::gui::Window window;
    window.show();
    window.open(std::move(paths));
    return QApplication::exec();
}
