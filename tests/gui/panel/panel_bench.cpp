// panel_bench PATH uses the window on a copy of a large folder, and prints for each action how long the UI
// thread was held up at a stretch. With --cancel before PATH, it prints how long a scan takes to stop.
#include <fmt/format.h>

#include <QElapsedTimer>
#include <QSettings>
#include <QTimer>
#include <ctime>
#include <fstream>
#include <functional>

#include "plugin/reports/write.hpp"
#include "tests/gui/panel/driver.hpp"
#include "tests/support/scratch_folder.hpp"

namespace clonewheel::gui {
namespace {

constexpr int kRepeats = 40;
constexpr int kCancellations = 12;

double thread_milliseconds() {
    timespec now{};
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
    return static_cast<double>(now.tv_sec) * 1e3 + static_cast<double>(now.tv_nsec) / 1e6;
}

/// Prints the longest time between two ticks of a 1 ms timer on the UI thread, by the clock and in CPU time.
void measure(const char* name, const std::function<void()>& act) {
    QElapsedTimer clock;
    double cpu = thread_milliseconds();
    double longest = 0;
    double longest_cpu = 0;
    const auto tick = [&] {
        longest = std::max(longest, static_cast<double>(clock.restart()));
        longest_cpu = std::max(longest_cpu, thread_milliseconds() - cpu);
        cpu = thread_milliseconds();
    };
    QTimer timer;
    timer.callOnTimeout(tick);
    timer.start(1);
    clock.start();
    act();
    QTest::qWait(50);
    fmt::print("{:<44}{:>6.0f} ms{:>6.0f} ms CPU\n", name, longest, longest_cpu);
}

void press_all(Driver& user, std::initializer_list<const char*> keys, int times = 1) {
    for (int time = 0; time < times; ++time) {
        for (const char* key : keys) user.press(key);
    }
}

void browse(Driver& user) {
    measure("step through classes", [&] { press_all(user, {"F8"}, kRepeats); });
    for (const char* column : {"Tokens", "Function", "Copies"}) {
        measure(fmt::format("sort by {}", column).c_str(), [&] { user.choose(column); });
    }
    measure("type a filter and clear it",
            [&] { press_all(user, {"Ctrl+F", "S", "U", "P", "E", "R", "Esc"}); });
    measure("scroll the code", [&] { press_all(user, {"Ctrl+1", "PgDown", "F3"}, kRepeats); });
    measure("step through all copies", [&] { press_all(user, {"Ctrl+2", "Right", "F8"}, kRepeats); });
    measure("group, and open groups",
            [&] { press_all(user, {"Ctrl+G", "Ctrl+L", "Right", "F8", "End"}, 4); });
    measure("change the category", [&] { press_all(user, {"Ctrl+T"}, kCategoryCount); });
    user.panel.browser().show_category(Category::Product);
    measure("show the overview", [&] { press_all(user, {"Ctrl+0"}, 2); });
    measure("find copies", [&] { press_all(user, {"Ctrl+Shift+F", "Esc"}); });
    for (const auto& [key, name] :
         {std::pair{"Ctrl+3", "shared code"}, {"Ctrl+4", "treemap"}, {"Ctrl+5", "dot plot"}}) {
        measure(name, [&, key = key] {
            user.press(key);
            press_all(user, {"Right", "Return", "Esc", "+", "Shift+Left"}, 8);
        });
    }
    measure("change the theme", [&] { user.choose("Dark"); });
    measure("resize", [&] { user.window.resize(user.window.size() * 0.9); });
}

/// The corpus is a copy, since this writes in it.
void work_through(Driver& user) {
    user.press("Ctrl+L");
    measure("accept classes", [&] {
        for (int time = 0; time < 3; ++time) {
            user.press("Ctrl+K");
            user.answer("meant");
        }
    });
    measure("leave out a folder", [&] {
        user.press("Ctrl+D");
        user.accept_dialog();
    });
    measure("undo all that", [&] { press_all(user, {"Ctrl+Z"}, 4); });
    measure("turn on bugs", [&] { user.press("Ctrl+Shift+B"); });
    for (int step = 0; step < kRepeats && !user.the<QAction>("Apply Mend").isEnabled(); ++step)
        user.press("F8");
    if (!user.the<QAction>("Apply Mend").isEnabled()) return fmt::print("(no bug with a mend)\n");
    measure("mend a bug, and undo that", [&] { press_all(user, {"Ctrl+Shift+M", "Ctrl+Z"}); });
}

void compare_and_follow(Driver& user) {
    user.press("Ctrl+L");
    const SharedResults scan = user.panel.session().scan();
    const std::string file = scan->workspace().place_of(scan->findings.classes.at(0).occurrences[0].file);
    measure("follow a file that changes", [&] {
        std::ofstream(file) << '\n';
        while (user.panel.session().scan() == scan) QTest::qWait(10);
        user.settle();
    });
    measure("compare with an archive", [&] {
        user.panel.finding_actions().compare_with_archive("all.cwa");
        user.settle();
    });
    measure("export what is listed", [&] {
        user.choose("Only What Is Listed");
        user.choose("JSON");
        user.accept_dialog("listed.json");
    });
}

void write_files(Driver& user) {
    measure("open the options", [&] { user.press("Ctrl+,"); });
    measure("scan with new options", [&] { user.accept_dialog(); });
    measure("open a file dialog", [&] { user.choose("Save as Archive"); });
    measure("save an archive", [&] { user.accept_dialog("all.cwa"); });
    measure("export every format", [&] {
        for (const reports::Format& format : reports::formats()) {
            user.panel.session().export_report(format.name, "report");
            user.settle();
        }
    });
}

/// Cancels `start` at even steps of the time that it takes, and prints the longest wait for its thread.
void measure_cancel(const char* name, const std::function<void(Session&)>& start) {
    QElapsedTimer clock;
    qint64 whole = 0;
    qint64 longest = 0;
    for (int step = 0; step <= kCancellations; ++step) {
        Session session;
        clock.start();
        start(session);
        if (step > 0) {
            QTest::qWait(static_cast<int>(whole * step / (kCancellations + 1)));
            clock.restart();
            session.cancel();
        }
        while (session.busy()) QTest::qWait(1);
        qint64& figure = step == 0 ? whole : longest;
        figure = std::max(figure, clock.elapsed());
    }
    fmt::print("{:<44}{:>6} ms, of {} ms for all of it\n", name, longest, whole);
}

void run(const std::string& corpus, bool cancels) {
    const test::ScratchFolder scratch;
    QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, scratch.path().c_str());
    if (cancels) return measure_cancel("cancel a scan", [&](Session& session) { session.open({corpus}); });
    const std::filesystem::path copy = scratch.path() / "corpus";
    std::filesystem::copy(
        corpus, copy,
        std::filesystem::copy_options::recursive | std::filesystem::copy_options::skip_symlinks);
    Driver user;
    measure("open", [&] { user.open(copy); });
    measure("turn on near misses", [&] { user.press("Ctrl+M"); });
    fmt::print("({} classes)\n", user.rows("Classes"));
    browse(user);
    measure("rescan", [&] { user.press("F5"); });
    write_files(user);
    work_through(user);
    compare_and_follow(user);
    measure("open the archive", [&] { user.open("all.cwa"); });
    measure("step through its classes", [&] { press_all(user, {"F8"}, kRepeats); });
    measure("come back to the folder", [&] { user.open(copy); });
}

}  // namespace
}  // namespace clonewheel::gui

int main(int argc, char** argv) try {
    const QApplication application(argc, argv);
    QCoreApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    const bool cancels = argc == 3 && std::string_view(argv[1]) == "--cancel";
    if (argc != 2 && !cancels) throw std::invalid_argument("usage: panel_bench [--cancel] PATH");
    clonewheel::gui::run(std::filesystem::absolute(argv[argc - 1]), cancels);
    return 0;
} catch (const std::exception& error) {
    std::fputs(error.what(), stderr);
    return 2;
}
