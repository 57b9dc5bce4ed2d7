#include <fmt/format.h>
#include <gtest/gtest.h>

#include "index/clones/near_misses/compare.hpp"
#include "tests/index/clones/project.hpp"

namespace clonewheel::clones {
namespace {

Project pair_of(const std::string& first, const std::string& second, const std::string& extension = "c") {
    Project project{.options = {.near_miss = true}};
    project.add("a." + extension, first).add("b." + extension, second);
    return project;
}

/// Each as "path:line found expected".
std::vector<std::string> forgotten_in(const Project& project) {
    std::vector<std::string> found;
    for (const CloneClass& clone : project.scan().classes) {
        for (const ForgottenRename& at : clone.forgotten_renames) {
            const SourceFile& file = project.corpus[at.file];
            found.push_back(fmt::format("{}:{} {} {}", file.path, file.code().layout[at.token].start.line,
                                        at.found, at.expected));
        }
    }
    return found;
}

TEST(NearMiss, ReplacesItsPiecesAndShowsWhereItDiffers) {
    const Project project = pair_of(named(kMedian, "a"), replaced(named(kMedian, "b"), "    trace_b(",
                                                                  "    audit(log, 7);\n    trace_b("));
    ASSERT_EQ(project.places(), Places{"a.c:1-13 b.c:1-14"});
    const CloneClass clone = project.scan().classes[0];
    EXPECT_EQ(clone.kind, Kind::NearMiss);
    EXPECT_NEAR(clone.similarity, 0.965, 0.01);
    const Comparison comparison = compare(project.corpus, clone.occurrences[0], clone.occurrences[1]);
    ASSERT_EQ(comparison.gaps.size(), 1);
    EXPECT_TRUE(comparison.gaps[0].left.empty());
    EXPECT_EQ(extent_of(project.corpus, {FileId{1}, comparison.gaps[0].right}), (Extent{{9, 5}, {9, 19}}));
}

TEST(NearMiss, KeepsToTheLeastSimilarity) {
    Project project = pair_of(
        named(kMedian, "a"), replaced(named(kMedian, "b"), "    trace_b(\"middle is %d\", middle_b);\n", ""));
    EXPECT_EQ(project.scan().classes.at(0).kind, Kind::NearMiss);
    project.options.min_similarity = 0.99;
    for (const CloneClass& clone : project.scan().classes) EXPECT_NE(clone.kind, Kind::NearMiss);
}

TEST(NearMiss, JoinsEveryCopyOfTheOriginal) {
    Project project =
        pair_of(named(kMedian, "a"), replaced(named(kMedian, "b"), "middle_b--;", "middle_b -= step;"));
    project.add("c.c", named(kMedian, "c")).add("d.c", named(kChecksum, "d"));
    EXPECT_EQ(project.places(), Places{"a.c:1-13 b.c:1-13 c.c:1-13"});
}

TEST(NearMiss, SpansSeveralFunctions) {
    const std::string code = std::string(kChecksum) + std::string(kMedian) + std::string(kUnlink);
    EXPECT_EQ(
        pair_of(named(code, "a"), replaced(named(code, "b"), "middle_b--;", "middle_b -= step;")).places(),
        Places{"a.c:1-35 b.c:1-35"});
}

TEST(NearMiss, NeedsNoFunction) {
    const std::string script = R"(rows$ = load$(path$, header=True)
seen$ = {row$.key$ for row$ in rows$ if row$.valid$}
if len(seen$) < limit$ * 2:
    fail$("too few", len(seen$))
for key$ in sorted(seen$)[:limit$]:
    out$.write$(render$(key$) + "\n")
assert not out$.errors$, out$.errors$[0]
)";
    EXPECT_EQ(pair_of(named(script, "a"),
                      replaced(named(script, "b"), "for key_b", "del cache[0]\nfor key_b"), "py")
                  .places(),
              Places{"a.py:1-7 b.py:1-8"});
}

TEST(NearMiss, ShortFunctionsNeedRelatedNames) {
    const std::string original = R"(int count$(struct list$ *all$, int key$)
{
    int found$ = 0;
    for (int at$ = 0; at$ < all$->size$; at$++)
        found$ += all$->keys$[at$] == key$;
    return found$ > all$->most$ ? 0 : found$;
}
)";
    const std::string edited = replaced(
        replaced(original, "found$ += all$->keys$[at$] == key$;", "if (!test$(at$, &key$)) found$--;"),
        "return found$", "return -found$");
    const std::string unrelated = R"(int poll(struct bus *line, int mask)
{
    int tries = 0;
    for (int pin = 0; pin < line->width; pin++)
        if (!probe(pin, &mask)) tries--;
    return -tries > line->limit ? 0 : tries;
}
)";
    EXPECT_EQ(pair_of(named(original, "a"), named(edited, "a")).places(), Places{"a.c:1-7 b.c:1-7"});
    EXPECT_EQ(pair_of(named(original, "a"), unrelated).places(), Places{});
}

TEST(ForgottenRename, IsNotAnotherVariableOfTheSameName) {
    const std::string original = R"(function show(item, all) {
    if (!item.visible || item.size > all.limit) return hide(item)
    all.shown.push(item.id, item.name)
    draw(item, all.canvas)
    return all.rest.filter(item => ready())
}
)";
    std::string copy = original;
    for (int use = 0; use < 7; ++use) copy = replaced(copy, "item", "entry");
    const Project project = pair_of(original, copy, "js");
    ASSERT_EQ(project.scan().classes.at(0).kind, Kind::NearMiss);
    EXPECT_EQ(forgotten_in(project), Places{});
}

TEST(ForgottenRename, IsNotTheNameThatAVariableHides) {
    const std::string code = R"(func run(t *testing.T, size int) int {
    @ := store.New(t, size)
    defer close(@)
    if size > 0 && ready(@) { fill(@, size) }
    return count(@, t.Name()) + size*2
}
)";
    const auto with = [&](std::string_view name) {
        std::string text = code;
        while (text.find('@') != text.npos) text = replaced(text, "@", name);
        return text;
    };
    const Project project = pair_of(with("store"), with("db"), "go");
    ASSERT_EQ(project.scan().classes.at(0).kind, Kind::NearMiss);
    EXPECT_EQ(forgotten_in(project), Places{});
}

TEST(ForgottenRename, IsFoundInEitherCopy) {
    const std::string faulty = replaced(named(kMedian, "new"), "middle_new--", "middle_old--");
    EXPECT_EQ(forgotten_in(pair_of(named(kMedian, "old"), faulty)), Places{"b.c:8 middle_old middle_new"});
    EXPECT_EQ(forgotten_in(pair_of(faulty, named(kMedian, "old"))), Places{"a.c:8 middle_old middle_new"});
}

TEST(ForgottenRename, IsFoundBesideOtherCopiesAndEdits) {
    const std::string faulty = replaced(replaced(named(kMedian, "new"), "middle_new--", "middle_old--"),
                                        "    sort", "    lock();\n    sort");
    EXPECT_EQ(forgotten_in(pair_of(named(kMedian, "other"), faulty).add("c.c", named(kMedian, "old"))),
              Places{"b.c:9 middle_old middle_new"});
}

TEST(ForgottenRename, IsNotANameThatMeansSomethingInTheCopy) {
    const std::string copy = replaced(named(kMedian, "new"), "middle_new--", "middle_old--");
    EXPECT_EQ(forgotten_in(pair_of(named(kMedian, "old"),
                                   replaced(copy, "    sort", "    int middle_old = 9;\n    sort"))),
              Places{});
}

TEST(ForgottenRename, IsNotAParameterThatTheBodyIgnores) {
    const std::string copy = replaced(named(kMedian, "new"), "count_new", "count_old");
    const Project project = pair_of(named(kMedian, "old"), copy);
    ASSERT_EQ(project.scan().classes.at(0).kind, Kind::NearMiss);
    EXPECT_EQ(forgotten_in(project), Places{});
}

TEST(ForgottenRename, IsNotAType) {
    const std::string wide =
        "long sum(long a, long b, long c)\n{\n    long d = a * b + c;\n    long e = f(d, a) ? d << 2 : b;\n"
        "    if (e > c && !g(e))\n        return -1;\n    return d / e;\n}\n";
    std::string narrow = wide;
    for (int use = 0; use < 5; ++use) narrow = replaced(narrow, "long", "int");
    const Project project = pair_of(wide, narrow);
    ASSERT_EQ(project.scan().classes.at(0).kind, Kind::NearMiss);
    EXPECT_EQ(forgotten_in(project), Places{});
}

}  // namespace
}  // namespace clonewheel::clones
