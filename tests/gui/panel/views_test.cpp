// What the real window shows: the overview, the lists, the view of all copies, a mend, and the pictures.
#include <QComboBox>
#include <QLabel>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QScrollBar>
#include <QSettings>
#include <QSignalSpy>
#include <QSvgRenderer>

#include "base/files.hpp"
#include "tests/gui/panel/driver.hpp"
#include "tests/gui/sample.hpp"

namespace clonewheel::gui {

class ViewsTest : public QObject {
    Q_OBJECT

    test::ScratchFolder folder_;
    std::unique_ptr<Driver> user_;

    void open_overview(const std::string& path) const {
        user_->panel.session().open({path});
        user_->settle();
    }
    [[nodiscard]] QStringList row_of(const QString& table, int row) const {
        const QAbstractItemModel& model = *user_->the<QTableView>(table).model();
        QStringList cells;
        for (int column = 0; column < model.columnCount(); ++column)
            cells.append(model.index(row, column).data().toString());
        return cells;
    }
    void type_filter(const QString& words) const {
        user_->the<QLineEdit>("Path").setText(words);
        user_->settle();
    }

private Q_SLOTS:
    void initTestCase() {
        test::write_sample(folder_);
        test::write_bugs(folder_);
        for (const char* name : {"roles/a.py", "roles/b.py"}) folder_.write(name, test::kGreeting);
        for (const char* name : {"roles/tests/a.c", "roles/tests/<b>&.c"})
            folder_.write(name, test::summing("price", "total", "1"));
        QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    }
    void init() {
        const std::filesystem::path own = folder_.path() / QTest::currentTestFunction();
        QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, own.c_str());
        user_ = std::make_unique<Driver>();
    }
    void cleanup() { user_.reset(); }

    void opens_on_an_overview_that_leads_into_the_list() {
        open_overview("shop");
        QVERIFY(user_->panel.shows_overview());
        QVERIFY(user_->panel.browser().current_class() == nullptr);
        QCOMPARE(user_->the<QLabel>("Headline").text(), "100.0% of the product code is duplicated");
        QVERIFY(user_->the<QLabel>("Not read").text().contains("1 file skipped"));
        QCOMPARE(row_of("Savings", 0), (QStringList{"cart/price.c:1", "price", "3", "26"}));
        user_->press("Return");
        QVERIFY(user_->the<QTableView>("Classes").hasFocus());
        QCOMPARE(user_->rows("Classes"), 2);

        type_filter("cart");
        for (const char* keys : {"Ctrl+0", "Tab", "Down"}) user_->press(keys);
        QCOMPARE(QApplication::focusWidget()->objectName(), "Savings");
        QCOMPARE(user_->the<QTableView>("Savings").currentIndex().row(), 1);
        user_->press("Return");
        QVERIFY(!user_->panel.shows_overview());
        QCOMPARE(user_->compared(), "mail/hello.py mail/welcome.py");

        user_->press("Ctrl+0");
        QCOMPARE(row_of("Folders", 1).first(), "mail/");
        user_->click_cell(user_->the<QTableView>("Folders"), 1, 0);
        user_->press("F5");
        QCOMPARE(user_->rows("Classes"), 1);
        QCOMPARE(user_->compared(), "mail/hello.py mail/welcome.py");
    }

    void keeps_tests_one_click_away() {
        user_->open("roles");
        QCOMPARE(user_->rows("Classes"), 1);
        QCOMPARE(user_->the<QAction>("Tests").text(), "Tests (1)");
        QVERIFY(!user_->the<QAction>("Vendored").isVisible());
        user_->press("Ctrl+T");
        QCOMPARE(user_->compared(), "tests/<b>&.c tests/a.c");
        user_->the<QComboBox>("Grouping").setCurrentText("By role");
        user_->settle();
        QCOMPARE(row_of("Classes", 0).first(), "Product code: 1 class, saves 7 lines");
        QCOMPARE(row_of("Classes", 1).first(), "Tests: 1 class, saves 13 lines");
    }

    void opens_and_closes_groups_by_keyboard() {
        user_->open("shop");
        user_->press("Ctrl+G");
        QCOMPARE(user_->rows("Classes"), 2);
        user_->press("Right");
        QCOMPARE(user_->rows("Classes"), 3);
        for (const char* keys : {"F8", "F8", "F5"}) user_->press(keys);
        QCOMPARE(user_->rows("Classes"), 4);
        QCOMPARE(user_->compared(), "mail/hello.py mail/welcome.py");

        const QVariantMap state = user_->panel.browser().state();
        user_->press("Left");
        QCOMPARE(user_->rows("Classes"), 3);
        user_->panel.browser().restore({});
        user_->settle();
        QCOMPARE(user_->compared(), "cart/price.c cart/weight.c");
        user_->panel.browser().restore(state);
        user_->settle();
        QCOMPARE(user_->the<QTableView>("Classes").currentIndex().row(), 3);
    }

    void keeps_the_pair_and_the_scroll_position_in_newer_results() {
        for (const char* name : {"a", "b", "c"})
            folder_.write(std::string("long/") + name + ".c",
                          test::summing(name, "n", "1") + std::string(200, '\n'));
        user_->open("long");
        user_->click_cell(user_->the<QTableView>("Occurrences"), 2, OccurrenceTable::kPlace);
        QScrollBar& bar = *user_->panel.compare().side(1).verticalScrollBar();
        bar.setValue(50);
        folder_.write("long/other.py", test::kGreeting);
        user_->press("F5");
        QCOMPARE(user_->panel.compare().results()->corpus().files.size(), 4U);
        QCOMPARE(user_->compared(), "a.c c.c");
        QCOMPARE(bar.value(), 50);
    }

    void shows_what_each_copy_has_where_they_differ() {
        user_->open("shop");
        user_->press("Ctrl+2");
        QCOMPARE(row_of("Copies", 0), (QStringList{"price", "total", "1000"}));
        QCOMPARE(row_of("Copies", 1), (QStringList{"mass", "grams", "2500"}));
        QCOMPARE(row_of("Copies", 2), (QStringList{"tally", "seen", "1000"}));
        for (const char* keys : {"Right", "Right"}) user_->press(keys);
        user_->press("F8");
        QVERIFY(user_->the<QTableView>("Copies").isVisible());
        QCOMPARE(user_->rows("Copies"), 2);
        QCOMPARE(row_of("Copies", 1), QStringList{""});
    }

    void filters_bugs_and_shows_a_mend_as_a_diff() {
        open_overview("bugs");
        user_->click(user_->the<QPushButton>("First bugs button"));
        QCOMPARE(user_->rows("First bugs"), 2);
        user_->click_cell(user_->the<QTableView>("First bugs"), 0, 0);
        QVERIFY(user_->the<QTableView>("Bugs").hasFocus());

        type_filter("size");
        QCOMPARE(user_->rows("Bugs"), 1);
        QVERIFY(!user_->the<QPushButton>("Apply Mend").isEnabled());
        type_filter("box");
        const QStringList diff = user_->the<QPlainTextEdit>("Mend").toPlainText().split('\n');
        QCOMPARE(diff.value(1).simplified(), "3 - if (p->y - pad < box->min_x) box->min_y = p->y - pad;");
        QCOMPARE(diff.value(2).simplified(), "+ if (p->y - pad < box->min_y) box->min_y = p->y - pad;");
        const QSignalSpy requests(&user_->panel.browser(), &Browser::mend_requested);
        user_->click(user_->the<QPushButton>("Apply Mend"));
        QCOMPARE(requests.count(), 1);
    }

    void a_picture_follows_the_filter_but_not_its_own_pick() {
        user_->open("shop");
        user_->press("Ctrl+3");
        auto& chart = user_->the<PictureView>("Shared Code");
        QTRY_VERIFY(chart.scene() != nullptr);
        const std::size_t regions = chart.scene()->regions.size();
        user_->click(chart, chart.scene()->regions.back().area.center().toPoint());
        QCOMPARE(user_->rows("Classes"), 1);
        QTRY_VERIFY(chart.scene() != nullptr);
        QCOMPARE(chart.scene()->regions.size(), regions);

        type_filter("mail");
        QTRY_VERIFY(chart.scene() != nullptr);
        QCOMPARE(chart.scene()->regions.size(), 3U);  // two files, and their link
    }

    void saves_each_picture_with_its_legend() {
        user_->open("roles");
        user_->choose("Tests");
        for (const auto& [keys, name] :
             {std::pair{"Ctrl+3", "Shared Code"}, {"Ctrl+4", "Treemap"}, {"Ctrl+5", "Dot Plot"}}) {
            user_->press(keys);
            auto& view = user_->the<PictureView>(name);
            QTRY_VERIFY(view.scene() != nullptr);
            const std::string file = std::string(name) + ".svg";
            user_->press("Ctrl+Shift+P");
            user_->accept_dialog(file);
            QVERIFY(QSvgRenderer(QString::fromStdString(file)).isValid());
            QVERIFY(read_file(file).find("1 class: Tests") != std::string::npos);
            QVERIFY(read_file(file).find("&lt;b&gt;&amp;.c") != std::string::npos);
            view.save("picture.png");
            user_->settle();
            QCOMPARE(QImage("picture.png").size(), 2 * view.size());
        }
    }
};

}  // namespace clonewheel::gui

// NOLINTNEXTLINE(bugprone-exception-escape): a test that cannot make its folder may well end there
QTEST_MAIN(clonewheel::gui::ViewsTest)
#include "views_test.moc"
