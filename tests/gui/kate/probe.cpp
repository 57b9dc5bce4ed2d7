// A second plugin, which tests ours from inside the real Kate. It links to none of our code, and sees only
// what a user would: documents, marks, actions and widgets.
#include <KPluginFactory>
#include <KTextEditor/Application>
#include <KTextEditor/Document>
#include <KTextEditor/Editor>
#include <KTextEditor/MainWindow>
#include <KTextEditor/Plugin>
#include <KTextEditor/View>
#include <KXMLGUIFactory>
#include <QAction>
#include <QApplication>
#include <QDialog>
#include <QDir>
#include <QLineEdit>
#include <QMenu>
#include <QTableView>
#include <QTest>
#include <QTimer>

#include "gui/kate/frameworks.hpp"
#include "tests/gui/sample.hpp"

namespace clonewheel::test {

class KateTest : public QObject {
    Q_OBJECT

public:
    explicit KateTest(KTextEditor::MainWindow* window) : window_(window) {}

private:
    static constexpr int kPatience = 15'000;

    [[nodiscard]] KTextEditor::View& view() const { return *window_->activeView(); }
    [[nodiscard]] QString place() const {
        return view().document()->url().fileName() + ':' +
               QString::number(view().cursorPosition().line() + 1);
    }
    [[nodiscard]] QList<int> marked_lines() const {
        return kate::mark_interface(view().document())->marks().keys();
    }
    [[nodiscard]] QTableView* table(const char* name) const {
        return window_->window()->findChild<QTableView*>(name);
    }
    [[nodiscard]] QAction* action(const char* name) const {
        for (KXMLGUIClient* client : window_->guiFactory()->clients()) {
            if (QAction* found = client->action(name)) return found;
        }
        qFatal("there is no action %s", name);
    }
    void open(const char* path) const {
        window_->openUrl(QUrl::fromLocalFile((folder_.path() / path).c_str()));
    }
    [[nodiscard]] static QString text_of(const char* path) {
        QFile file(path);
        return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : "no file";
    }
    /// Through the window, so that the editor's own shortcuts have their chance.
    void press(const char* list, Qt::Key key, Qt::KeyboardModifiers modifiers) const {
        window_->window()->activateWindow();
        table(list)->setFocus();
        QTRY_VERIFY_WITH_TIMEOUT(table(list)->hasFocus(), kPatience);
        QTest::keyClick(window_->window()->windowHandle(), key, modifiers);
    }
    static void answer(const QString& text) {
        QTRY_VERIFY_WITH_TIMEOUT(QApplication::activeModalWidget() != nullptr, kPatience);
        auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
        if (!text.isEmpty()) dialog->findChild<QLineEdit*>()->setText(text);
        dialog->accept();
    }

    KTextEditor::MainWindow* window_;
    ScratchFolder folder_;

private Q_SLOTS:
    void initTestCase() {
        write_sample(folder_);
        folder_.write("shop/.clonewheel.toml", "");
        QVERIFY2(table("Classes") != nullptr, "Kate has not loaded the plugin");
    }

    void scans_the_project_and_marks_the_open_file() {
        open("shop/cart/weight.c");
        QTRY_COMPARE_WITH_TIMEOUT(table("Classes")->model()->rowCount(), 2, kPatience);
        QCOMPARE(marked_lines(), QList<int>{2});
        const auto tinted = [&](int line) {
            return view().grab().toImage().pixel(view().cursorToCoordinate({line, 1}) + QPoint(1, 1));
        };
        QVERIFY(tinted(6) != tinted(1));
    }

    void jumps_round_the_copies() {
        view().setCursorPosition({6, 0});
        for (const char* next : {"count.c:1", "price.c:1", "weight.c:3"}) {
            action("clonewheel_next_copy")->trigger();
            QCOMPARE(place(), next);
        }
        QMenu* copies = action("clonewheel_copies")->menu();
        Q_EMIT copies->aboutToShow();
        QCOMPARE(copies->actions().last()->text().remove('&'), "stock/count.c:1");
        copies->actions().last()->trigger();
        QCOMPARE(place(), "count.c:1");
    }

    void its_shortcuts_are_its_own() {
        for (const char* name : {"clonewheel_next_copy", "clonewheel_find"}) {
            const QList<QAction*> all = window_->window()->findChildren<QAction*>();
            for (const QAction* other : all) {
                QVERIFY2(other == action(name) || !other->shortcuts().contains(action(name)->shortcut()),
                         qPrintable(other->text()));
            }
        }
    }

    void finds_copies_of_the_selection() {
        view().setSelection({1, 0, 2, 0});
        action("clonewheel_find")->trigger();
        QTRY_COMPARE_WITH_TIMEOUT(table("Occurrences")->model()->rowCount(), 6, kPatience);
        QVERIFY(table("Occurrences")->isVisible());
        if (const QString file = qEnvironmentVariable("CLONEWHEEL_SCREENSHOT"); !file.isEmpty())
            QVERIFY(window_->window()->grab().save(file));
    }

    void the_panel_has_its_keys_while_it_has_the_focus() {
        window_->window()->activateWindow();
        table("Classes")->setFocus();
        QTRY_VERIFY(table("Classes")->hasFocus());
        QTest::keyClick(table("Classes"), Qt::Key_Escape);
        QTRY_COMPARE(table("Classes")->model()->rowCount(), 2);
        QTest::keyClick(table("Classes"), Qt::Key_F, Qt::ControlModifier);
        QVERIFY(window_->window()->findChild<QLineEdit*>("Path")->hasFocus());
    }

    void finds_copies_of_text_that_is_not_saved() {
        view().document()->insertLine(0, "if (a[b] < 0) continue;");
        QCOMPARE(marked_lines(), QList<int>{1});
        view().setSelection({0, 0, 1, 0});
        action("clonewheel_find")->trigger();
        QTRY_COMPARE_WITH_TIMEOUT(table("Classes")->model()->rowCount(), 1, kPatience);
        QCOMPARE(table("Occurrences")->model()->rowCount(), 3);
    }

    void marks_a_pasted_copy_before_it_is_saved() {
        QTest::keyClick(table("Classes"), Qt::Key_Escape);
        view().document()->setText("int nothing;\n");
        QTRY_COMPARE_WITH_TIMEOUT(table("Classes")->model()->rowCount(), 2, kPatience);
        QTRY_COMPARE_WITH_TIMEOUT(marked_lines(), QList<int>{}, kPatience);

        view().document()->insertText({1, 0}, QString::fromStdString("\n\n" + summing("f", "n", "1")));
        QTRY_COMPARE_WITH_TIMEOUT(marked_lines(), QList<int>{3}, kPatience);
        QVERIFY(view().document()->isModified());
        QVERIFY(view().document()->documentSave());
    }

    void accepts_the_copy_at_the_cursor_and_takes_that_back() {
        view().setCursorPosition({5, 0});
        action("clonewheel_accept")->trigger();
        answer("meant");
        QTRY_COMPARE_WITH_TIMEOUT(marked_lines(), QList<int>{}, kPatience);
        QVERIFY(text_of("shop/.clonewheel-baseline").contains("meant"));
        QTRY_COMPARE_WITH_TIMEOUT(table("Classes")->model()->rowCount(), 1, kPatience);
        press("Classes", Qt::Key_Z, Qt::ControlModifier);
        QTRY_COMPARE_WITH_TIMEOUT(marked_lines(), QList<int>{3}, kPatience);
        QCOMPARE(text_of("shop/.clonewheel.toml"), "");
    }

    void leaves_out_a_folder_by_its_key() {
        QTRY_COMPARE_WITH_TIMEOUT(table("Classes")->model()->rowCount(), 2, kPatience);
        press("Classes", Qt::Key_D, Qt::ControlModifier);
        answer({});
        QTRY_COMPARE_WITH_TIMEOUT(text_of("shop/.clonewheel.toml"), "exclude = [\"/cart/\"]\n", kPatience);
        QTRY_COMPARE_WITH_TIMEOUT(marked_lines(), QList<int>{}, kPatience);
        press("Classes", Qt::Key_Z, Qt::ControlModifier);
        QTRY_COMPARE_WITH_TIMEOUT(marked_lines(), QList<int>{3}, kPatience);
    }

    void survives_reloading_and_closing() {
        QVERIFY(view().document()->documentReload());
        QTRY_COMPARE_WITH_TIMEOUT(marked_lines(), QList<int>{3}, kPatience);
        QVERIFY(KTextEditor::Editor::instance()->application()->closeDocument(view().document()));
        open("shop/stock/count.c");
        QTRY_COMPARE_WITH_TIMEOUT(marked_lines(), QList<int>{3}, kPatience);
    }

    void marks_a_bug_and_leads_to_its_original() {
        write_bugs(folder_);
        folder_.write("bugs/.clonewheel.toml", "bugs = \"likely\"\n");
        folder_.write("bugs/hello.py", kGreeting);
        folder_.write("bugs/hello.ipynb", greeting_notebook());
        open("bugs/box.c");
        action("clonewheel_scan")->trigger();
        QTRY_COMPARE_WITH_TIMEOUT(marked_lines(), QList<int>{2}, kPatience);
        view().setCursorPosition({2, 0});
        QMenu* copies = action("clonewheel_copies")->menu();
        Q_EMIT copies->aboutToShow();
        copies->actions().last()->trigger();
        QCOMPARE(place(), "box.c:2");
    }

    void mends_a_bug_in_the_open_document() {
        const QString before = view().document()->text();
        view().setCursorPosition({2, 0});
        QMenu* copies = action("clonewheel_copies")->menu();
        Q_EMIT copies->aboutToShow();
        QCOMPARE(copies->actions().at(1)->text().remove('&'), "Show the Mend");
        copies->actions().at(1)->trigger();
        QTRY_VERIFY_WITH_TIMEOUT(window_->window()->findChild<QAction*>("Apply Mend")->isEnabled(),
                                 kPatience);
        press("Bugs", Qt::Key_M, Qt::ControlModifier | Qt::ShiftModifier);
        QTRY_VERIFY_WITH_TIMEOUT(view().document()->line(2).contains("< box->min_y)"), kPatience);
        QCOMPARE(text_of("bugs/box.c"), before);
        QTRY_COMPARE_WITH_TIMEOUT(marked_lines(), QList<int>{}, kPatience);
        press("Bugs", Qt::Key_Z, Qt::ControlModifier);
        QTRY_COMPARE_WITH_TIMEOUT(view().document()->text(), before, kPatience);
        QTRY_COMPARE_WITH_TIMEOUT(marked_lines(), QList<int>{2}, kPatience);
    }

    void marks_whole_lines_of_a_notebook() {
        open("bugs/hello.ipynb");
        QTRY_COMPARE_WITH_TIMEOUT(marked_lines(), QList<int>{6}, kPatience);
        view().setCursorPosition({14, 0});
        const int end = view().document()->lineLength(12) - 1;
        const auto tint = [&](int line, int column) {
            return view().grab().toImage().pixel(view().cursorToCoordinate({line, column}) + QPoint(1, 1));
        };
        QTRY_VERIFY(tint(12, end) != tint(13, 1));
    }
};

class Probe : public KTextEditor::Plugin {
public:
    Probe(QObject* parent, const QVariantList& /*arguments*/) : KTextEditor::Plugin(parent) {}

    QObject* createView(KTextEditor::MainWindow* window) override {
        QTimer::singleShot(0, window, [window] {
            KateTest test(window);
            if (QTest::qWaitForWindowExposed(window->window()) &&
                QTest::qExec(&test, QStringList{"kate"}) == 0) {
                QDir::home().mkdir("passed");
            }
            for (KTextEditor::Document* document :
                 KTextEditor::Editor::instance()->application()->documents())
                document->setModified(false);
            KTextEditor::Editor::instance()->application()->quit();
        });
        return new QObject(window);
    }
};

}  // namespace clonewheel::test

K_PLUGIN_FACTORY_WITH_JSON(ProbeFactory, "probe.json", registerPlugin<clonewheel::test::Probe>();)

#include "probe.moc"
