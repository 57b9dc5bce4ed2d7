// The panel's tests and its benchmark use the real window as a user would. The panel works in the background,
// so each action here waits for that work to end before a test looks at the result.
#pragma once

#include <QAction>
#include <QApplication>
#include <QFileDialog>
#include <QLineEdit>
#include <QTest>

#include "gui/app/window.hpp"
#include "gui/panel/frame/notice_bar.hpp"
#include "gui/panel/pictures/picture_view.hpp"

namespace clonewheel::gui {

/// The desktop program's window, with functions that press keys and click in it.
class Driver {
public:
    Driver() {
        window.show();
        window.activateWindow();
        if (!QTest::qWaitForWindowActive(&window)) qFatal("the window did not come up");
    }

    template <class Widget>
    [[nodiscard]] Widget& the(const QString& name) const {
        auto* found = window.findChild<Widget*>(name);
        if (found == nullptr) qFatal("there is no %s", qPrintable(name));
        return *found;
    }

    /// Waits until no worker has work, and what they have done is on the screen.
    void settle() const {
        const auto is_idle = [this] {
            QCoreApplication::processEvents();
            return std::ranges::none_of(window.findChildren<BackgroundWorker*>(), &BackgroundWorker::busy);
        };
        if (!QTest::qWaitFor(is_idle, 600'000)) qFatal("the panel did not come to rest");
    }

    /// Opens a path, and goes on from the overview to the lists.
    void open(const std::string& path) {
        panel.session().open({path});
        settle();
        if (panel.shows_overview()) panel.show_lists();
        settle();
    }
    void press(const char* keys) {
        const QKeyCombination key = QKeySequence(keys)[0];
        QTest::keyClick(window.windowHandle(), key.key(), key.keyboardModifiers());
        settle();
    }
    void click(QWidget& widget, QPoint point = {}) const {
        QTest::mouseClick(&widget, Qt::LeftButton, {}, point);
        settle();
    }
    void click_cell(QTableView& view, int row, int column) const {
        click(*view.viewport(), view.visualRect(view.model()->index(row, column)).center());
    }
    void choose(const QString& action) const {
        the<QAction>(action).trigger();
        settle();
    }

    /// Accepts the dialog that is open, after typing a path if it asks for one.
    void accept_dialog(const std::filesystem::path& path = {}) {
        auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
        if (dialog == nullptr) qFatal("no dialog is open");
        if (!path.empty())
            dialog->findChild<QLineEdit*>("fileNameEdit")->setText(std::filesystem::absolute(path).c_str());
        dialog->accept();
        window.activateWindow();
        settle();
    }

    /// Types into the dialog that is open, and presses Enter.
    void answer(const QString& text) {
        QWidget* dialog = QApplication::activeModalWidget();
        if (dialog == nullptr) qFatal("no dialog is open");
        QTest::keyClicks(dialog->focusWidget(), text);
        QTest::keyClick(dialog->focusWidget(), Qt::Key_Return);
        window.activateWindow();
        settle();
    }

    [[nodiscard]] QString notice() const { return the<NoticeBar>("Notice").message(); }
    [[nodiscard]] int rows(const QString& table) const { return the<QTableView>(table).model()->rowCount(); }
    /// The files on the left and on the right.
    [[nodiscard]] QString compared() const {
        const CompareView& view = panel.compare();
        if (!view.side_by_side()) return {};
        const auto path = [&](int side) {
            return view.results()->file_tree().path(view.side(side).listing()->occurrence.file);
        };
        return path(0) + ' ' + path(1);
    }

    Window window;
    Panel& panel = window.panel();
};

}  // namespace clonewheel::gui
