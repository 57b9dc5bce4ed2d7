// The real window, driven by mouse and keyboard.
#include <QClipboard>
#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QMimeData>
#include <QPushButton>
#include <QScrollBar>
#include <QSpinBox>
#include <QSplitter>

#include "base/files.hpp"
#include "gui/panel/model/preferences.hpp"
#include "tests/gui/panel/shop_test.hpp"

namespace clonewheel::gui {

class PanelTest : public ShopTest {
    Q_OBJECT

private Q_SLOTS:
    void init() { set_up(); }
    void cleanup() { tear_down(); }

    void opens_a_folder_from_the_dialog() {
        QVERIFY(user_->the<QLabel>("Advice").isVisible());
        user_->press("Ctrl+O");
        user_->accept_dialog("shop");
        QCOMPARE(user_->rows("Classes"), 2);
        QCOMPARE(user_->rows("Occurrences"), 3);
        QCOMPARE(user_->rows("Skipped"), 1);
        QCOMPARE(user_->compared(), "cart/price.c cart/weight.c");
        QVERIFY(user_->the<QLabel>("Summary").text().startsWith("2 classes"));
    }

    void opens_what_is_dropped_and_then_offers_it_again() {
        QMimeData data;
        data.setUrls({QUrl::fromLocalFile((folder_->path() / "shop/mail").c_str())});
        // Older versions take only a QPoint, which 6.12 deprecates.
        const std::conditional_t<QT_VERSION >= QT_VERSION_CHECK(6, 12, 0), QPointF, QPoint> place(9, 9);
        QDragEnterEvent enter(place, Qt::CopyAction, &data, Qt::LeftButton, {});
        QDropEvent drop({9, 9}, Qt::CopyAction, &data, Qt::LeftButton, {});
        QApplication::sendEvent(&user_->panel, &enter);
        QApplication::sendEvent(&user_->panel, &drop);
        user_->settle();
        QCOMPARE(user_->compared(), "hello.py welcome.py");

        user_.emplace();
        user_->click(user_->the<QPushButton>("Recent"));
        QCOMPARE(user_->compared(), "hello.py welcome.py");
    }

    void shows_errors_and_follows_the_settings_file() {
        folder_->write(".clonewheel.toml", "min-token = 80\n");
        user_->open("shop");
        QVERIFY(user_->notice().contains("min-tokens"));
        folder_->write(".clonewheel.toml", "min-tokens = 80\n");
        user_->press("F5");
        QCOMPARE(user_->notice(), "");
        QCOMPARE(user_->rows("Classes"), 1);

        user_->press("Ctrl+,");
        user_->the<QSpinBox>("Fewest tokens").setValue(50);
        user_->accept_dialog();
        QCOMPARE(user_->rows("Classes"), 2);
    }

    void cancels_a_scan_and_keeps_the_last() {
        user_->open("shop");
        user_->panel.session().open({"shop/mail"});
        QVERIFY(user_->the<QPushButton>("Cancel").isVisible());
        user_->click(user_->the<QPushButton>("Cancel"));
        QVERIFY(!user_->the<QPushButton>("Cancel").isVisible());
        QCOMPARE(user_->rows("Classes"), 2);
        QCOMPARE(user_->notice(), "");
    }

    void filters_and_sorts() {
        user_->open("shop");
        user_->press("Ctrl+F");
        QTest::keyClicks(QApplication::focusWidget(), "mail");
        user_->settle();
        QCOMPARE(user_->compared(), "mail/hello.py mail/welcome.py");
        QVERIFY(user_->the<QLabel>("Summary").text().startsWith("1 of 2 classes"));
        user_->the<QComboBox>("Language").setCurrentText("C");
        user_->settle();
        QCOMPARE(user_->compared(), "");
        user_->press("Esc");
        QCOMPARE(user_->rows("Classes"), 2);

        user_->window.resize(1400, 800);
        user_->settle();
        QHeaderView& header = *user_->the<QTableView>("Classes").horizontalHeader();
        user_->click(*header.viewport(),
                     {header.sectionViewportPosition(static_cast<int>(Column::Function)) + 20, 5});
        QCOMPARE(user_->compared(), "mail/hello.py mail/welcome.py");
    }

    void selects_any_two_occurrences() {
        user_->open("shop");
        auto& occurrences = user_->the<QTableView>("Occurrences");
        user_->click_cell(occurrences, 2, OccurrenceTable::kPlace);
        QCOMPARE(user_->compared(), "cart/price.c stock/count.c");
        user_->click_cell(occurrences, 1, OccurrenceTable::kLeft);
        QCOMPARE(user_->compared(), "cart/weight.c stock/count.c");
        user_->press("Up");
        QCOMPARE(user_->compared(), "cart/weight.c cart/price.c");
        user_->press("Left");
        QCOMPARE(user_->compared(), "cart/price.c cart/weight.c");
        user_->press("F8");
        QCOMPARE(user_->compared(), "mail/hello.py mail/welcome.py");
    }

    void lights_the_partner_and_scrolls_as_one() {
        folder_->write("shop/cart/price.c", test::summing("price", "total", "1000") + std::string(200, '\n'));
        user_->open("shop");
        CodeView& left = user_->panel.compare().side(0);
        CodeView& right = user_->panel.compare().side(1);
        const QPoint name = left.point_of(static_cast<int>(left.listing()->text.indexOf("total")));
        QTest::mouseMove(user_->window.windowHandle(), left.viewport()->mapTo(&user_->window, name));
        QCOMPARE(right.highlighted(), 1);
        QVERIFY(user_->the<QTableView>("Renaming").selectionModel()->isRowSelected(1));

        user_->press("Ctrl+1");
        user_->press("F3");
        QCOMPARE(left.cursor_position(), (Position{2, 9}));
        user_->press("Ctrl+End");
        QVERIFY(left.verticalScrollBar()->value() > 100);
        QCOMPARE(right.verticalScrollBar()->value(), left.verticalScrollBar()->value());
    }

    void finds_copies_of_the_selection() {
        folder_->write("shop/stock/short.c", "void f(void) { int n = 0; }\n");
        user_->open("shop");
        for (const char* keys : {"Ctrl+1", "Down", "Shift+End", "Ctrl+C", "Ctrl+Shift+F"}) user_->press(keys);
        QCOMPARE(QApplication::clipboard()->text(), "    int total = 0;");
        QCOMPARE(user_->rows("Classes"), 1);
        QCOMPARE(user_->rows("Occurrences"), 3 * 2 + 1);  // each function also has "int i = 0;"
        user_->press("Esc");
        QCOMPARE(user_->rows("Classes"), 2);
    }

    void each_picture_filters_on_a_click() {
        user_->open("shop");
        for (const auto& [keys, name] : {std::pair{"Ctrl+4", "Treemap"}, {"Ctrl+5", "Dot Plot"}}) {
            user_->press(keys);
            auto& view = user_->the<PictureView>(name);
            QTRY_VERIFY(view.scene() != nullptr);
            user_->click(view, view.scene()->regions.back().area.center().toPoint());
            QCOMPARE(user_->rows("Classes"), 1);
            user_->press("Esc");
            QCOMPARE(user_->rows("Classes"), 2);

            user_->press("+");
            QVERIFY(view.zoom() > 1);
            QTRY_VERIFY(view.scene() != nullptr);
            for (const char* key : {"Left", "Up", "Return"}) user_->press(key);
            QCOMPARE(user_->rows("Classes"), 1);
            user_->press("Esc");
        }
    }

    void saves_an_archive_that_needs_no_sources() {
        user_->open("shop");
        user_->choose("Save as Archive");
        user_->accept_dialog("full.cwa");
        QVERIFY(user_->notice().startsWith("Stored 5 source files"));
        user_->choose("Save as Structure-Only Archive");
        user_->accept_dialog("bare.cwa");
        std::filesystem::remove_all("shop");

        user_->open("full.cwa");
        QVERIFY(user_->panel.compare().side(1).listing()->text.startsWith("/* Grams"));
        QCOMPARE(user_->rows("Renaming"), 3);
        user_->press("Ctrl+E");
        QVERIFY(user_->notice().contains("in an archive"));
        user_->open("bare.cwa");
        QVERIFY(user_->panel.compare().side(1).listing()->text.contains("continue"));
        QCOMPARE(user_->rows("Renaming"), 0);
    }

    void exports_a_report() {
        user_->open("shop");
        user_->choose("JSON");
        user_->accept_dialog("out.json");
        QVERIFY(read_file("out.json").find("shop/cart/weight.c") != std::string::npos);
    }

    void opens_the_editor_at_the_cursor() {
        Preferences().set_editor_command("ln -s {file} line-{line}");
        user_->open("shop");
        user_->panel.compare().side(1).setFocus();
        user_->press("Ctrl+E");
        QTRY_VERIFY(std::filesystem::is_symlink("line-3"));
        QVERIFY(std::filesystem::equivalent("line-3", "shop/cart/weight.c"));
    }

    void follows_a_change_and_keeps_its_place() {
        user_->open("shop");
        user_->press("Down");
        QCOMPARE(user_->compared(), "mail/hello.py mail/welcome.py");
        folder_->write("shop/mail/hello.py", "\n\n" + std::string(test::kGreeting));
        QTRY_COMPARE(user_->panel.compare().side(0).listing()->first_line, 2);
        QCOMPARE(user_->compared(), "mail/hello.py mail/welcome.py");
        QCOMPARE(user_->notice(), "");
    }

    void shows_only_what_a_baseline_lacks() {
        user_->open("shop");
        user_->choose("Write Baseline");
        user_->accept_dialog("accepted.baseline");
        folder_->write("shop/mail/yet_again.py", test::kGreeting);
        user_->press("F5");
        user_->press("Ctrl+B");
        user_->accept_dialog("accepted.baseline");
        QCOMPARE(user_->rows("Classes"), 1);
        QCOMPARE(user_->compared(), "mail/yet_again.py mail/hello.py");
        const QModelIndex added =
            user_->the<QTableView>("Occurrences").model()->index(2, OccurrenceTable::kPlace);
        QCOMPARE(added.data().toString(), "new: mail/yet_again.py:1");
    }

    void goes_straight_to_a_forgotten_rename() {
        test::write_forgotten_rename(*folder_);
        std::filesystem::remove("forgotten/.clonewheel.toml");
        user_->open("forgotten");
        user_->press("Ctrl+M");
        const QModelIndex kind =
            user_->the<QTableView>("Classes").model()->index(0, static_cast<int>(Column::Kind));
        QVERIFY(kind.data(Table::kAlarmRole).toBool());
        QCOMPARE(user_->panel.compare().side(1).cursor_position(), (Position{13, 12}));
    }

    void lists_bugs_and_shows_each_beside_its_original() {
        test::write_bugs(*folder_);
        user_->open("bugs");
        const auto& list = user_->the<QTableView>("Bugs");
        QVERIFY(!list.isVisible());
        user_->press("Ctrl+Shift+B");
        QVERIFY(list.isVisible());
        QCOMPARE(user_->rows("Bugs"), 2);
        QVERIFY(user_->the<QLabel>("Summary").text().contains("2 likely bugs"));

        QStringList seen;
        for (const char* keys : {"F8", "F5"}) {
            const Difference& bug = user_->panel.compare().side_by_side()->differences.at(0);
            const Position cursor = user_->panel.compare().side(1).cursor_position();
            seen << user_->compared() + QString(":%1:%2 ").arg(cursor.line).arg(cursor.column) + bug.texts[0];
            user_->press(keys);
        }
        seen.sort();
        QCOMPARE(seen, (QStringList{"box.c box.c:3:27 min_x", "size.c size.c:3:12 a.width == b.width"}));
        QCOMPARE(list.currentIndex().row(), 1);

        user_->press("Ctrl+L");
        QCOMPARE(user_->compared(), "");
        user_->press("Ctrl+Shift+B");
        QCOMPARE(user_->rows("Bugs"), 0);
    }

    void remembers_the_layout_and_the_theme() {
        user_->open("shop");
        user_->the<QSplitter>("lists").setSizes({0, 500});
        user_->choose("Dark");
        user_.reset();
        QApplication::setPalette(QPalette(Qt::white));
        user_.emplace().open("shop");
        QCOMPARE(user_->the<QSplitter>("lists").sizes()[0], 0);
        const QImage code = user_->panel.compare().side(0).viewport()->grab().toImage();
        QVERIFY(code.pixelColor(code.rect().bottomRight()).lightness() < 60);
    }
};

}  // namespace clonewheel::gui

QTEST_MAIN(clonewheel::gui::PanelTest)
#include "panel_test.moc"
