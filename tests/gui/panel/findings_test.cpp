// A user works through findings in the real window, and the command line has to agree with what was done.
#include <QComboBox>
#include <QProcess>
#include <QPushButton>

#include "base/files.hpp"
#include "gui/panel/model/preferences.hpp"
#include "tests/gui/panel/shop_test.hpp"

namespace clonewheel::gui {

class FindingsTest : public ShopTest {
    Q_OBJECT

    static constexpr int kPatience = 60'000;
    static constexpr const char* kInC = "cart/price.c cart/weight.c";
    static constexpr const char* kInPython = "mail/hello.py mail/welcome.py";

    /// Returns its exit status.
    int run_in_shop(const QString& program, const QStringList& arguments) {
        QProcess process;
        process.setWorkingDirectory("shop");
        process.start(program, arguments);
        process.waitForFinished(kPatience);
        output_ = process.readAllStandardOutput();
        return process.error() == QProcess::UnknownError ? process.exitCode() : -1;
    }
    int gate(const char* fail_on) { return run_in_shop(CLONEWHEEL_PROGRAM, {"scan", "--fail-on", fail_on}); }

    /// By its absolute path, as from a dialog.
    void open_shop() { user_->open(folder_->path() / "shop"); }
    void accept(const QString& reason) {
        user_->press("Ctrl+K");
        user_->answer(reason);
    }
    [[nodiscard]] QString first_cell(const char* table, int column) const {
        return user_->the<QTableView>(table).model()->index(0, column).data().toString();
    }
    /// box.c is in Latin-1 with CRLF, and executable. Returns its bytes.
    std::string add_bug() {
        test::write_bugs(*folder_);
        const QByteArray bytes =
            "/* \xe9 */ " + QByteArray::fromStdString(read_file("bugs/box.c")).replace("\n", "\r\n");
        folder_->write("shop/box.c", bytes.toStdString());
        std::filesystem::permissions("shop/box.c", std::filesystem::perms::owner_all);
        return bytes.toStdString();
    }

    QString output_;

private Q_SLOTS:
    void init() { set_up(); }
    void cleanup() { tear_down(); }

    void a_whole_round_satisfies_the_gate() {
        const std::string settings = "# Ours.\r\nbugs = \"likely\"  # and no fewer\r\n";
        folder_->write("shop/.clonewheel.toml", settings);
        std::string code = add_bug();
        open_shop();
        user_->press("Ctrl+L");
        QCOMPARE(user_->compared(), kInC);
        QCOMPARE(gate("any"), 1);

        accept("they change apart");
        QCOMPARE(user_->compared(), kInPython);
        QCOMPARE(user_->rows("Classes"), 1);
        const std::string with_baseline = settings + "baseline = \".clonewheel-baseline\"\r\n";
        QCOMPARE(read_file("shop/.clonewheel.toml"), with_baseline);
        QCOMPARE(gate("new"), 1);

        user_->press("Ctrl+D");
        user_->accept_dialog();
        QCOMPARE(read_file("shop/.clonewheel.toml"), with_baseline + "exclude = [\"/mail/\"]\r\n");
        QCOMPARE(user_->rows("Classes"), 0);
        QCOMPARE(gate("new"), 0);
        user_->press("Ctrl+Z");
        QCOMPARE(read_file("shop/.clonewheel.toml"), with_baseline);
        QCOMPARE(user_->compared(), kInPython);
        QCOMPARE(gate("new"), 1);
        accept("two letters");

        user_->press("Ctrl+Shift+L");
        QCOMPARE(gate("new,bug"), 1);
        user_->press("Ctrl+Shift+M");
        QCOMPARE(read_file("shop/box.c"), code.replace(code.rfind("min_x"), 5, "min_y"));
        QCOMPARE(std::filesystem::status("shop/box.c").permissions(), std::filesystem::perms::owner_all);
        QCOMPARE(user_->rows("Bugs"), 0);
        QCOMPARE(gate("new,bug"), 0);

        user_.emplace().window.open({});
        user_->settle();
        QCOMPARE(user_->rows("Classes") + user_->rows("Bugs"), 0);
        QCOMPARE(run_in_shop(CLONEWHEEL_PROGRAM, {"scan", "--format", "json"}), 0);
        QVERIFY(output_.contains("they change apart") && output_.contains("two letters"));
    }

    void undoes_the_first_accept_and_spares_the_changes_of_others() {
        open_shop();
        accept("meant");
        QVERIFY(!user_->the<QAction>("New").isVisible());
        QCOMPARE(first_cell("Classes", static_cast<int>(Column::Kind)), "Exact");
        QCOMPARE(first_cell("Occurrences", OccurrenceTable::kPlace), "mail/hello.py:1");
        user_->press("Ctrl+Z");
        QCOMPARE(user_->compared(), kInC);
        QVERIFY(!std::filesystem::exists("shop/.clonewheel.toml"));
        QVERIFY(!std::filesystem::exists("shop/.clonewheel-baseline"));

        accept("meant");
        const std::string theirs = read_file("shop/.clonewheel.toml") + "# theirs\n";
        folder_->write("shop/.clonewheel.toml", theirs);
        user_->press("Ctrl+Z");
        QVERIFY(user_->notice().contains(".clonewheel.toml: it has changed since"));
        QCOMPARE(read_file("shop/.clonewheel.toml"), theirs);
        QVERIFY(std::filesystem::exists("shop/.clonewheel-baseline"));
    }

    void sets_a_role() {
        open_shop();
        user_->press("F8");
        user_->press("Ctrl+D");
        user_->the<QComboBox>("What to do").setCurrentText("Treat it as vendored code");
        user_->accept_dialog();
        QCOMPARE(read_file("shop/.clonewheel.toml"), "treat-as = [\"/mail/=vendored\"]\n");
        QCOMPARE(user_->rows("Classes"), 1);
        QCOMPARE(user_->panel.session().scan()->findings.classes.back().role, Role::Vendored);
    }

    void accepts_a_bug_and_mends_none_in_a_changed_file() {
        folder_->write("shop/.clonewheel.toml", "bugs = \"likely\"\n");
        const std::string code = add_bug();
        open_shop();
        user_->press("Ctrl+Shift+L");
        user_->click(user_->the<QPushButton>("Not a Bug"));
        user_->answer("on purpose");
        QCOMPARE(gate("bug"), 0);
        user_->press("Ctrl+Z");
        QCOMPARE(gate("bug"), 1);

        folder_->write("shop/box.c", '\n' + code);
        user_->choose("Apply Mend");
        QVERIFY(user_->notice().contains("box.c: it has changed since"));
        QCOMPARE(read_file("shop/box.c"), '\n' + code);
    }

    void follows_files_and_folders_that_come_and_go() {
        open_shop();
        user_->press("F8");
        folder_->write("shop/new/deep/again.py", test::kGreeting);
        QTRY_COMPARE_WITH_TIMEOUT(user_->rows("Occurrences"), 3, kPatience);
        folder_->write("shop/new/deep/again.py", "pass\n");
        QTRY_COMPARE_WITH_TIMEOUT(user_->rows("Occurrences"), 2, kPatience);
        user_->settle();
        QCOMPARE(user_->compared(), kInPython);

        const SharedResults before = user_->panel.session().scan();
        user_->panel.session().refresh();
        user_->settle();
        QCOMPARE(user_->panel.session().scan(), before);

        folder_->write("shop/.clonewheel.toml", "exclude = [");
        QTRY_VERIFY_WITH_TIMEOUT(user_->notice().contains(".clonewheel.toml:1"), kPatience);
        std::filesystem::remove("shop/.clonewheel.toml");
        QTRY_COMPARE_WITH_TIMEOUT(user_->notice(), "", kPatience);
    }

    void compares_with_a_revision_and_with_an_archive() {
        for (const char* command :
             {"init -q", "add .", "-c user.name=A -c user.email=a@b commit -q -m First"})
            QCOMPARE(run_in_shop("git", QString(command).split(' ')), 0);
        open_shop();
        user_->choose("Save as Archive");
        user_->accept_dialog("before.cwa");
        QCOMPARE(run_in_shop(CLONEWHEEL_PROGRAM, {"scan", "../before.cwa", "--format", "json"}), 0);
        QVERIFY(output_.contains("\"cart/weight.c\""));

        std::filesystem::remove("shop/mail/welcome.py");
        std::filesystem::rename("shop/stock/count.c", "shop/stock/moved.c");
        user_->press("Ctrl+Shift+R");
        user_->answer("nonesuch");
        user_->panel.session().refresh();
        user_->settle();
        QVERIFY(user_->notice().contains("git:nonesuch"));
        user_->press("Ctrl+Shift+R");
        user_->answer("HEAD");
        QCOMPARE(user_->notice(), "Since HEAD: 0 new classes, and 1 gone.");
        QVERIFY(user_->compared().endsWith("mail/welcome.py"));
        QVERIFY(user_->panel.compare().side(1).listing()->text.startsWith("def greet"));
        user_->panel.session().refresh();
        user_->settle();
        const clones::Occurrence gone = user_->panel.compare().side(1).listing()->occurrence;
        QCOMPARE(make_listing(user_->panel.compare().results()->workspace(), gone).problem, "");
        QVERIFY(!user_->the<QAction>("Accept").isEnabled());

        folder_->write("shop/pasted.c", test::summing("sum", "all", "7"));
        user_->choose("With an Archive");
        user_->accept_dialog("before.cwa");
        QCOMPARE(user_->notice(), "Since before.cwa: 1 new class, and 1 gone.");
        QVERIFY(user_->compared().contains("pasted.c"));
        user_->choose("Stop Comparing");
        QCOMPARE(user_->panel.session().scan()->gone, nullptr);
    }

    void comes_back_where_it_was_left_and_exports_what_is_listed() {
        open_shop();
        user_->press("Ctrl+M");
        user_->press("F8");
        user_.emplace().window.open({});
        user_->settle();
        QVERIFY(user_->the<QAction>("Near Misses").isChecked());
        QCOMPARE(user_->compared(), kInPython);

        user_->the<QLineEdit>("Path").setText("mail");
        user_->open("shop/cart");
        QCOMPARE(user_->rows("Classes"), 1);
        QVERIFY(!user_->the<QAction>("Near Misses").isChecked());
        open_shop();
        QCOMPARE(user_->the<QLineEdit>("Path").text(), "mail");

        user_->choose("Only What Is Listed");
        user_->choose("JSON");
        user_->accept_dialog("out.json");
        const QString report = QString::fromStdString(read_file("out.json"));
        QVERIFY(report.contains("welcome.py") && !report.contains("weight.c"));
    }
};

}  // namespace clonewheel::gui

QTEST_MAIN(clonewheel::gui::FindingsTest)
#include "findings_test.moc"
