// The models and the pictures, with no window.
#include <QSignalSpy>
#include <QTest>
#include <atomic>
#include <numeric>
#include <random>
#include <thread>

#include "base/error.hpp"
#include "gui/panel/model/class_table.hpp"
#include "gui/panel/model/display_text.hpp"
#include "gui/panel/model/editor.hpp"
#include "gui/panel/model/keep_place.hpp"
#include "gui/panel/model/list_state.hpp"
#include "gui/panel/model/mend_diff.hpp"
#include "gui/panel/model/places.hpp"
#include "gui/panel/model/session.hpp"
#include "gui/panel/model/shared_code.hpp"
#include "gui/panel/model/tables.hpp"
#include "gui/panel/pictures/picture.hpp"
#include "tests/gui/sample.hpp"

namespace clonewheel::gui {
namespace {

bool settle(const Session& session) {
    return QTest::qWaitFor([&] { return !session.busy(); }, 60'000);
}

SharedResults scan(const std::string& path) {
    Session session;
    session.open({path});
    if (!settle(session) || !session.scan()) qFatal("cannot scan %s", path.c_str());
    return session.scan();
}

/// "left right" for each class that passes.
QStringList pairs(const Results& results, const Filter& filter, Order order = {}) {
    Job job;
    QStringList places;
    for (const Entry& entry : select_classes(results, filter, order, job)) {
        const std::vector<clones::Occurrence>& all = results.findings.classes[entry.rank].occurrences;
        places.append(results.file_tree().place(all[entry.choice[0]]) + ' ' +
                      results.file_tree().place(all[entry.choice[1]]));
    }
    return places;
}

Span span_of(const Results& results, const QString& path) {
    for (std::uint32_t file = 0; file < results.corpus().files.size(); ++file) {
        if (results.file_tree().path(FileId{file}) == path) return results.file_tree().span(FileId{file});
    }
    qFatal("no such file");
}

QStringList marked(const CodeListing& listing, Mark mark) {
    QStringList texts;
    for (const StyledToken& styled : listing.styled_tokens) {
        if (styled.mark == mark) texts.append(listing.text.mid(styled.begin, styled.end - styled.begin));
    }
    return texts;
}

QStringList lines_of(const std::vector<DiffLine>& diff) {
    QStringList lines;
    for (const DiffLine& line : diff)
        lines.append(QString::number(line.number) + " -+"[static_cast<int>(line.change)] + line.text);
    return lines;
}

Scene render(const Picture& picture) {
    Job job;
    const QRectF sight(0, 0, 600, 400);
    return picture.render({sight.size().toSize(), 2, picture.fit(sight), Theme(QPalette()), QFont()}, job);
}

constexpr const char* kInC = "cart/price.c:1 cart/weight.c:3";
constexpr const char* kInPython = "mail/hello.py:1 mail/welcome.py:1";

}  // namespace

class ModelTest : public QObject {
    Q_OBJECT

    test::ScratchFolder folder_;
    SharedResults shop_;

private Q_SLOTS:
    void initTestCase() {
        test::write_sample(folder_);
        test::write_forgotten_rename(folder_);
        shop_ = scan("shop");
    }

    void a_worker_drops_all_work_but_the_latest() {
        BackgroundWorker worker;
        std::vector<int> delivered;
        const auto deliver = [&](int number) { delivered.push_back(number); };
        std::atomic<bool> began = false;
        worker.start(
            [&](Job& job) {
                began = true;
                while (!job.stop_token().stop_requested()) std::this_thread::yield();
                return 1;
            },
            deliver);
        QTRY_VERIFY(began);
        worker.start([](Job&) { return 2; }, deliver);
        worker.start([](Job&) { return 3; }, deliver);
        QTRY_VERIFY(!worker.busy());
        QCOMPARE(delivered, std::vector{3});
    }

    void a_worker_tells_of_a_failure() {
        BackgroundWorker worker;
        const QSignalSpy failed(&worker, &BackgroundWorker::failed);
        worker.start([](Job&) -> int { throw IoError("a.c: gone\x1b"); }, [](int) {});
        QTRY_COMPARE(failed.count(), 1);
        QCOMPARE(failed[0][0].toString(), "a.c: gone\\x1b");
    }

    void the_file_tree_is_a_tree_below_the_common_folder() {
        const FileTree& file_tree = shop_->file_tree();
        QStringList paths;
        for (const std::uint32_t folder : file_tree.node(FileTree::kRoot).children) {
            paths.append(file_tree.path(file_tree.node(folder)));
            for (const std::uint32_t file : file_tree.node(folder).children)
                paths.append(file_tree.name(file_tree.node(file)));
        }
        QCOMPARE(paths.join(' '), "cart/ price.c weight.c mail/ hello.py welcome.py stock/ count.c");
        QCOMPARE(file_tree.path(file_tree.file_at(span_of(*shop_, "mail/hello.py").begin)), "mail/hello.py");
    }

    void filters_narrow_the_classes_and_pick_the_pair() {
        QCOMPARE(pairs(*shop_, {}), (QStringList{kInC, kInPython}));
        QCOMPARE(pairs(*shop_, {.min_tokens = 80}), QStringList{kInC});
        QCOMPARE(pairs(*shop_, {.display_kind = DisplayKind::Exact}), QStringList{kInPython});
        QCOMPARE(pairs(*shop_, {.language = "c"}), QStringList{kInC});
        QCOMPARE(pairs(*shop_, {.path = "STOCK"}), QStringList{"stock/count.c:1 cart/price.c:1"});
        QCOMPARE(pairs(*shop_, {.path = "ma*.py -welcome"}), QStringList{kInPython});
        QCOMPARE(pairs(*shop_, {.path = "-cart -stock -mail"}), QStringList{});
    }

    void product_code_leads_and_a_role_can_be_chosen() {
        folder_.write("roles/a.py", test::kGreeting);
        folder_.write("roles/b.py", test::kGreeting);
        folder_.write("roles/vendor/a.c", test::summing("price", "total", "1000"));
        folder_.write("roles/vendor/b.c", test::summing("price", "total", "1000"));
        const SharedResults results = scan("roles");
        QCOMPARE(pairs(*results, {}), QStringList{"a.py:1 b.py:1"});
        QCOMPARE(pairs(*results, {.category = Category::All}),
                 (QStringList{"a.py:1 b.py:1", "vendor/a.c:1 vendor/b.c:1"}));
        QCOMPARE(pairs(*results, {.category = Category::Vendored}), QStringList{"vendor/a.c:1 vendor/b.c:1"});
    }

    void a_scope_needs_two_occurrences() {
        const Area weight = shop_->file_tree().area(span_of(*shop_, "cart/weight.c"));
        const Area count = shop_->file_tree().area(span_of(*shop_, "stock/count.c"));
        QCOMPARE(pairs(*shop_, {.scope = Scope{{}, {count}, {weight}}}),
                 QStringList{"stock/count.c:1 cart/weight.c:3"});
        QCOMPARE(pairs(*shop_, {.scope = Scope{{}, {weight, count}, {weight}}}),
                 QStringList{"stock/count.c:1 cart/weight.c:3"});
        QCOMPARE(pairs(*shop_, {.scope = Scope{{}, {weight}, {weight}}}), QStringList{});
    }

    void a_scope_outlasts_its_scan() {
        folder_.write("growing/b/one.py", test::kGreeting);
        folder_.write("growing/c/two.py", test::kGreeting);
        const SharedResults before = scan("growing");
        const FileTree& tree = before->file_tree();
        const Scope scope{"b/", {tree.area(tree.node(tree.node(FileTree::kRoot).children[0]))}, {}};
        std::filesystem::rename("growing/b/one.py", "growing/b/zero.py");
        folder_.write("growing/a.py", test::kGreeting);
        QCOMPARE(pairs(*scan("growing"), {.scope = scope}), QStringList{"b/zero.py:1 a.py:1"});
        std::filesystem::remove_all("growing/b");
        QCOMPARE(pairs(*scan("growing"), {.scope = scope}), QStringList{});
    }

    void the_state_of_the_lists_is_stored_and_read_back() {
        const Area area = shop_->file_tree().area(FileId{1});
        const ListState state{
            {"a -b", 70, DisplayKind::Exact, Category::New, "c", Scope{"x", {area}, {area}}},
            Grouping::FilePair,
            {Column::Saves, true},
            true,
            ~std::uint64_t{0},
            7};
        QVERIFY(list_state_from(to_variants(state)) == state);
        QVERIFY(list_state_from({}) == ListState());
        QVERIFY(list_state_from({{"category", 99}, {"column", -1}, {"class", "x"}}) == ListState());
    }

    void a_renewed_list_keeps_its_place() {
        const std::vector<FindingKey> before{{1, "a"}, {2, "a"}, {2, "a"}, {3, "a"}, {4, "a"}};
        const auto place = [&](int current, const std::vector<FindingKey>& after) {
            return keep_place(before, current, after);
        };
        QCOMPARE(place(3, {{9, "a"}, {3, "a"}}), 1);
        QCOMPARE(place(2, before), 2);
        QCOMPARE(place(1, {{4, "a"}, {1, "a"}, {9, "a"}}), 0);  // the next that is left
        QCOMPARE(place(4, {{1, "a"}, {3, "a"}}), 1);            // the last that is left
        QCOMPARE(place(1, {{8, "a"}, {9, "a"}}), 0);
    }

    void groups_come_by_the_lines_that_they_save() {
        const auto titles = [&](Grouping grouping) {
            std::vector<Entry> entries{{1, {0, 1}}, {0, {2, 0}}};
            QStringList all;
            for (const ClassGroup& group : group_entries(*shop_, grouping, entries))
                all.append(group.title + ' ' + QString::number(group.saved_lines));
            return all;
        };
        QCOMPARE(titles(Grouping::None), QStringList{});
        QCOMPARE(titles(Grouping::Folder), (QStringList{"stock/ 26", "mail/ 7"}));
        QCOMPARE(titles(Grouping::FilePair),
                 (QStringList{"cart/price.c ↔ stock/count.c 26", "mail/hello.py ↔ welcome.py 7"}));
        QCOMPARE(titles(Grouping::Role), QStringList{"Product code 33"});
    }

    void a_patch_is_shown_as_the_lines_that_it_changes() {
        clones::Bug bug{.place = {FileId{0}, {0, 1}}};
        QCOMPARE(lines_of(diff_of_mend(*shop_, bug)), QStringList{});
        bug.patch =
            "@@ -3,0 +4 @@\n+        tick();\n@@ -9 +10 @@\n-old\n+        warn(\"empty\", values, count);\n";
        const std::vector<DiffLine> diff = diff_of_mend(*shop_, bug);
        QCOMPARE(lines_of(diff),
                 (QStringList{"3 for (int i = 0; i < count; i++) {", "0+    tick();",
                              "4     if (values[i] < 0) continue;", "8 if (count == 0 || total < 0) {",
                              "9-    report(\"empty\", values, count);",
                              "0+    warn(\"empty\", values, count);", "10     return -1;"}));
        QCOMPARE(diff[4].text.left(diff[4].changed_end).mid(diff[4].changed_begin), "report");
    }

    void parts_are_linked_by_the_lines_that_they_share() {
        for (const char* path : {"a/1", "a/2", "b/1", "c/1", "d/1", "e/1", "f/1", "g/1", "h/1", "i/1"})
            folder_.write(std::string("parts/src/") + path + ".py", test::kGreeting);
        const SharedResults results = scan("parts");
        Job job;
        const clones::CloneClass* clone = &results->findings.classes.at(0);
        const SharedCode shared =
            shared_code_of(*results, std::array{clone, clone}, {}, job);  // they overlap
        QCOMPARE(shared.parts.size(), 9U);
        QCOMPARE(shared.parts[0].label, "a/");
        QCOMPARE(shared.parts[0].repeated_lines, 14U);
        QCOMPARE(shared.parts[1].repeated_lines, 0U);
        QCOMPARE(shared.links.size(), 9U * 8 / 2);
        QCOMPARE(shared.links.back().lines, 14U);
    }

    void a_treemap_counts_only_the_listed_role() {
        for (const char* path : {"src/a.py", "src/b.py", "src/test_a.py", "c.py"})
            folder_.write(std::string("mixed/") + path, test::kGreeting);
        Job job;
        const SharedResults results = scan("mixed");
        const auto treemap = make_treemap(results, {}, job);
        QCOMPARE(treemap->describe({.first = FileTree::kRoot}).section('\n', 1),
                 "100% of 21 lines duplicated");
    }

    void a_value_that_is_cut_keeps_what_differs() {
        QCOMPARE(from_difference("templates/host.go.tmpl", "templates/client.go.tmpl", 10),
                 "…s/host.go.tmpl");
        QCOMPARE(from_difference("templates/a", "templates/b", 10), "…mplates/a");
        QCOMPARE(from_difference("templates/a", "templates/b", 11), "templates/a");
        QCOMPARE(from_difference("clientFuncMap", "hostFuncMap", 10), "clientFuncMap");
    }

    void classes_sort_both_ways() {
        QCOMPARE(pairs(*shop_, {}, {Column::Tokens, false}), (QStringList{kInPython, kInC}));
        QCOMPARE(pairs(*shop_, {}, {Column::Copies, true}), (QStringList{kInC, kInPython}));
        QCOMPARE(pairs(*shop_, {}, {Column::Function, false}), (QStringList{kInPython, kInC}));
    }

    void the_class_table_names_the_function_and_the_place() {
        ClassTable table;
        table.fill(shop_, {{0, {1, 0}}});
        QCOMPARE(table.index(0, static_cast<int>(Column::Function)).data().toString(), "mass");
        QCOMPARE(table.index(0, static_cast<int>(Column::Lines)).data().toString(), "13");
        QCOMPARE(table.index(0, static_cast<int>(Column::Place)).data().toString(), "cart/weight.c:3");
    }

    void a_file_name_stays_text() {
        folder_.write("odd/<b>\xff.py", test::kGreeting);
        folder_.write("odd/z.py", test::kGreeting);
        ClassTable table;
        table.fill(scan("odd"), {{0, {0, 1}}});
        const QModelIndex place = table.index(0, static_cast<int>(Column::Place));
        QCOMPARE(place.data().toString(), "<b>\\xff.py:1");
        QVERIFY(place.data(Qt::ToolTipRole).toString().contains("&lt;b&gt;"));
    }

    void a_side_by_side_marks_names_and_values_on_facing_rows() {
        const SideBySide side_by_side = make_side_by_side(*shop_, shop_->findings.classes[0], {0, 1});
        QStringList differences;
        for (const Difference& difference : side_by_side.differences)
            differences.append(describe(difference));
        QCOMPARE(differences, (QStringList{"Renamed: price → mass", "Renamed: total → grams",
                                           "Changed value: 1000 → 2500"}));
        QCOMPARE(side_by_side.differences[1].uses, 6);
        QCOMPARE(marked(side_by_side.listings[1], Mark::Renamed).count("grams"), 6);
        QCOMPARE(side_by_side.listings[0].row_of_line[0], side_by_side.listings[1].row_of_line[2]);
        QCOMPARE(side_by_side.last_row - side_by_side.first_row, 12);
        QCOMPARE(
            side_by_side.listings[0].styled_tokens[side_by_side.listings[0].styled_tokens.size() - 6].syntax,
            Syntax::Keyword);
    }

    void columns_count_code_points() {
        folder_.write("wide/a.c", "/* \U0001F4B0é */ " + test::summing("price", "total", "1"));
        folder_.write("wide/b.c", test::summing("mass", "total", "1"));
        const SharedResults wide = scan("wide");
        QCOMPARE(
            marked(make_side_by_side(*wide, wide->findings.classes.at(0), {0, 1}).listings[0], Mark::Renamed),
            QStringList{"price"});
    }

    void a_near_miss_shows_its_gap_and_its_forgotten_rename() {
        const SharedResults forgotten = scan("forgotten");
        QCOMPARE(pairs(*forgotten, {.display_kind = DisplayKind::ForgottenRename}),
                 QStringList{"a.c:1 b.c:1"});
        const SideBySide side_by_side = make_side_by_side(*forgotten, forgotten->findings.classes[0], {0, 1});
        QCOMPARE(marked(side_by_side.listings[1], Mark::Gap).join(""), "trace(i);");
        QCOMPARE(side_by_side.listings[0].line_of_row[side_by_side.listings[1].row_of_line[5]], kNone);
        QCOMPARE(marked(side_by_side.listings[1], Mark::Bug), QStringList{"total"});
        QCOMPARE(side_by_side.differences[0].claim, "total should probably be grams");
    }

    void a_notebook_has_the_language_and_the_lines_of_its_cells() {
        folder_.write("cells/a.py", test::kGreeting);
        folder_.write("cells/b.ipynb", test::greeting_notebook());
        const SharedResults cells = scan("cells");
        QCOMPARE(cells->project->languages, std::vector<std::string>{"python"});
        QCOMPARE(pairs(*cells, {.path = "b.ipynb", .language = "python"}),
                 QStringList{"b.ipynb:cell 2:1 a.py:1"});
        const CodeListing listing = make_side_by_side(*cells, cells->findings.classes[0], {0, 1}).listings[1];
        QCOMPARE(listing.line_numbers[listing.first_line - 1], kNone);
        QCOMPARE(listing.line_numbers[listing.first_line], 1);
        QCOMPARE(listing.line_numbers[listing.last_line], 7);
    }

    void a_page_says_when_its_file_has_gone() {
        folder_.write("gone/a.py", test::kGreeting);
        folder_.write("gone/b.py", test::kGreeting);
        const SharedResults gone = scan("gone");
        std::filesystem::remove("gone/b.py");
        const SideBySide side_by_side = make_side_by_side(*gone, gone->findings.classes[0], {0, 1});
        QCOMPARE(side_by_side.listings[0].problem, "");
        QVERIFY(side_by_side.listings[1].problem.contains("b.py"));
    }

    void new_options_need_no_parse_and_a_failure_loses_nothing() {
        Session session;
        const QSignalSpy failed(&session, &Session::failed);
        session.open({"shop"});
        QVERIFY(settle(session));
        const SharedResults first = session.scan();
        session.set_baseline("missing.baseline");
        QVERIFY(settle(session));
        session.open({"nowhere"});
        QVERIFY(settle(session));
        QCOMPARE(failed.count(), 2);
        QCOMPARE(session.scan(), first);

        session.set_options({.min_tokens = 80});
        QVERIFY(settle(session));
        QCOMPARE(session.scan()->corpus().files[0].document, first->corpus().files[0].document);
        session.rescan();
        QVERIFY(settle(session));
        QCOMPARE(pairs(*session.scan(), {}), QStringList{kInC});
    }

    void every_spot_of_a_picture_leads_to_its_classes() {
        Job job;
        const auto plot = make_dot_plot(shop_, {}, job);
        QSet<QString> found;
        for (const Region& region : render(*plot).regions) {
            const QStringList classes = pairs(*shop_, {.scope = plot->scope(region)});
            QVERIFY(!classes.isEmpty());
            found.insert(classes.front());
        }
        QCOMPARE(found.size(), 3 * 2 + 2);  // each ordered pair

        const auto treemap = make_treemap(shop_, {}, job);
        const Scene tiles = render(*treemap);
        QCOMPARE(tiles.image.size(), QSize(1200, 800));
        const auto mail = std::ranges::find(tiles.regions, "mail/\n100% of 14 lines duplicated",
                                            [&](const Region& region) { return treemap->describe(region); });
        QVERIFY(mail != tiles.regions.end());
        QCOMPARE(pairs(*shop_, {.scope = treemap->scope(*mail)}), QStringList{kInPython});

        const auto chart = make_sharing_chart(shop_, {}, job);
        const Scene rows = render(*chart);
        QVERIFY(!rows.regions.empty());
        for (const Region& region : rows.regions)
            QCOMPARE(pairs(*shop_, {.scope = chart->scope(region)}).size(), 1);
    }

    void squarified_tiles_fill_their_area_in_proportion() {
        std::mt19937 random(1);
        for (int round = 1; round < 50; ++round) {
            std::vector<double> weights(round);
            for (double& weight : weights) weight = static_cast<double>(1 + random() % 1000);
            std::ranges::sort(weights, std::greater());
            const QRectF area(5, 7, 300, 10.0 * round);
            const double scale =
                area.width() * area.height() / std::accumulate(weights.begin(), weights.end(), 0.0);
            const std::vector<QRectF> tiles = squarify(weights, area);
            for (int index = 0; index < round; ++index) {
                const QRectF inner = tiles[index].adjusted(1e-6, 1e-6, -1e-6, -1e-6);
                QVERIFY(std::abs(tiles[index].width() * tiles[index].height() - weights[index] * scale) <
                        1e-3);
                QVERIFY(area.contains(inner));
                QCOMPARE(
                    std::ranges::count_if(tiles, [&](const QRectF& tile) { return tile.intersects(inner); }),
                    1);
            }
        }
    }

    void a_file_name_is_one_argument_of_the_editor() {
        QCOMPARE(editor_arguments("\"my ed\" -g {file}:{line}:{column}", "/a b/$(x) {line}.c", {3, 9}),
                 (QStringList{"my ed", "-g", "/a b/$(x) {line}.c:3:9"}));
        QCOMPARE(editor_arguments("ed", "/a.c", {}), (QStringList{"ed", "/a.c"}));
    }

    void an_editors_place_is_found_in_the_corpus() {
        QCOMPARE(project_root(folder_.path() / "forgotten/deep/a.c"),
                 (folder_.path() / "forgotten").string());
        QCOMPARE(project_root(""), std::string());
        QCOMPARE(tokens_within(shop_->corpus().files[0].code().layout, {{1, 4}, {1, 11}}),
                 (TokenRange{1, 3}));
    }
};

}  // namespace clonewheel::gui

// NOLINTNEXTLINE(bugprone-exception-escape): a test that cannot make its folder may well end there
QTEST_MAIN(clonewheel::gui::ModelTest)
#include "model_test.moc"
