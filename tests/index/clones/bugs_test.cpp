#include <fmt/format.h>
#include <gtest/gtest.h>

#include <map>
#include <random>

#include "base/parallel.hpp"
#include "index/clones/bugs/words.hpp"
#include "index/clones/detect.hpp"
#include "tests/index/clones/project.hpp"

namespace clonewheel::clones {
namespace {

using Texts = std::map<std::string, std::string>;  ///< by path

class Files {
public:
    explicit Files(Texts texts) : texts_(std::move(texts)) {
        for (const auto& [path, text] : texts_) project.add(path, text);
    }

    [[nodiscard]] std::vector<Bug> bugs() const {
        Job job;
        return detect_bugs(project.corpus, project.options, job,
                           [&](FileId file) { return texts_.at(project.corpus[file].path); });
    }

    /// Each as "confidence path:line found > expected".
    [[nodiscard]] Places lines() const {
        Places all;
        for (const Bug& bug : bugs()) {
            all.push_back(fmt::format("{} {}:{} {}{}{}", name_of(bug.confidence),
                                      project.corpus[bug.place.file].path,
                                      extent_of(project.corpus, bug.place).start.line, bug.found,
                                      bug.expected.empty() ? "" : " > ", bug.expected));
        }
        return all;
    }

    Project project;

private:
    Texts texts_;
};

Places bugs_in(const std::string& path, const std::string& text) {
    return Files(Texts{{path, text}}).lines();
}

/// The statements are the body of a C function, from line 2.
Places bugs_in_c(const std::string& statements) {
    return bugs_in("a.c", "int f(void) {\n" + statements + "\n}\n");
}

constexpr const char* kClamp = R"(void clamp(struct view *view, struct point *to, int gap)
{
    if (to->x + gap > view->last_x) view->last_x = to->x + gap;
    if (to->y + gap > view->last_x) view->last_y = to->y + gap;
}
)";

/// What `name` becomes by the change that turns `before` into `after`; empty if that does not apply.
std::string substituted(std::string_view before, std::string_view after, std::string_view name) {
    std::vector<std::vector<Word>> words(3);
    split_into_words(before, words[0]);
    split_into_words(after, words[1]);
    split_into_words(name, words[2]);
    const std::vector<Name> names{{before, words[0]}, {after, words[1]}, {name, words[2]}};
    const Substitution substitution(names[0], names[1]);
    return substitution.has_old(names[2]) ? substitution.apply(names[2]) : "";
}

TEST(Substitution, KeepsTheStyleOfTheName) {
    EXPECT_EQ(substituted("x", "y", "min_x"), "min_y");
    EXPECT_EQ(substituted("min_x", "min_y", ".offsetX"), ".offsetY");
    EXPECT_EQ(substituted("readLock", "writeLock", "MAX_READ_SIZE"), "MAX_WRITE_SIZE");
    EXPECT_EQ(substituted("HTTPServer", "FTPServer", "http_port"), "ftp_port");
    EXPECT_EQ(substituted("user", "mail_box", "findUser"), "findMailBox");
    EXPECT_EQ(substituted("addUser", "addGroup", "users"), "groups");
    EXPECT_EQ(substituted("key1", "key2", "size1"), "size2");
    EXPECT_EQ(substituted("size", "old_size", "size"), "old_size");
}

TEST(Substitution, AppliesOnlyToWholeWords) {
    EXPECT_EQ(substituted("x", "y", "max"), "");
    EXPECT_EQ(substituted("size", "old_size", "my_old_size"), "");
    EXPECT_EQ(substituted("item", "_items", "item_count"), "");
}

TEST(ForgottenRename, IsAPartOfANameInOneLine) {
    EXPECT_EQ(bugs_in("a.c", kClamp), Places{"likely a.c:4 last_x > last_y"});
    EXPECT_EQ(bugs_in("a.c", replaced(kClamp, "to->y + gap > view->last_x", "to->y + gap > view->last_y")),
              Places{});
}

TEST(ForgottenRename, PointsAtItsOriginal) {
    const Files files(Texts{{"a.c", kClamp}});
    const Bug bug = files.bugs().at(0);
    EXPECT_EQ(extent_of(files.project.corpus, bug.original_place), (Extent{{3, 29}, {3, 35}}));
    EXPECT_TRUE(bug.copy.tokens.contains(bug.place.tokens));
    EXPECT_TRUE(bug.original.tokens.contains(bug.original_place.tokens));
    EXPECT_FALSE(bug.copy.tokens.overlaps(bug.original.tokens));
}

TEST(ForgottenRename, IsFoundInEveryKindOfSyntax) {
    const std::map<std::string, std::string> frames{{"go", "package p\nfunc f(b *Box) {\n$}\n"},
                                                    {"java", "class A {\nvoid f(Box b) {\n$}}\n"},
                                                    {"js", "\nfunction f(b) {\n$}\n"},
                                                    {"kt", "\nfun f(b: Box) {\n$}\n"},
                                                    {"lua", "\nfunction f(b)\n$end\n"},
                                                    {"py", "\ndef f(b):\n$"},
                                                    {"rb", "\ndef f(b)\n$end\n"},
                                                    {"rs", "\nfn f(b: Box) {\n$}\n"},
                                                    {"swift", "\nfunc f(b: Box) {\n$}\n"}};
    for (const auto& [extension, frame] : frames) {
        const std::string body =
            "  b.width = fit(b.width, b.maxWidth);\n  b.height = fit(b.height, b.maxWidth);\n  "
            "show(b.maxHeight);\n";
        EXPECT_EQ(bugs_in("a." + extension, replaced(frame, "$", body)),
                  Places{"likely a." + extension + ":4 maxWidth > maxHeight"});
    }
}

TEST(ForgottenRename, IsNoSwapAndNoSharedName) {
    EXPECT_EQ(
        bugs_in_c("if (turned) {\nw = r->h * k;\nh = r->w * k;\n} else {\nw = r->w * k;\nh = r->h * k;\n}"),
        Places{});
    EXPECT_EQ(bugs_in_c("a->x = scale * b->x;\na->y = scale * b->y;"), Places{});
}

TEST(ForgottenRename, IsNotTheNameOfTheFunction) {
    EXPECT_EQ(bugs_in("a.py",
                      "class A:\n    def copy(self):\n        copy = make(self)\n        copy.x = 1\n        "
                      "return copy\n"
                      "class B:\n    def copy(self):\n        twin = make(self)\n        twin.x = 1\n        "
                      "return twin\n"),
              Places{});
}

TEST(ForgottenRename, IsAVariableOfAFunctionInAnotherFile) {
    const std::string copy = replaced(named(kMedian, "new"), "middle_new--", "middle_old--");
    EXPECT_EQ(Files(Texts{{"a.c", named(kMedian, "old")}, {"b.c", copy}}).lines(),
              Places{"likely b.c:8 middle_old > middle_new"});
    EXPECT_EQ(Files(Texts{{"a.c", named(kMedian, "old")}, {"b.c", "int middle_old; " + copy}}).lines(),
              Places{"possible b.c:8 middle_old > middle_new"});
}

TEST(ForgottenRename, IsInTheHeadOfALoop) {
    const std::string head = "int sum(int *v, int n) { int all = 0; ";
    EXPECT_EQ(Files(Texts{{"a.c", head + "for (int i = 0; i < n; i++) all += v[i] * 2; return all; }"},
                          {"b.c", head + "for (int k = 0; k < n; i++) all += v[k] * 2; return all; }"}})
                  .lines(),
              Places{"likely b.c:1 i > k"});
}

TEST(ForgottenRename, IsNotTheTypeOfAParameter) {
    const std::string method =
        "$ join($ a, $ b) { check(a != null); check(b != null); return Node.make(this, link(heap, a.id, "
        "b.id), 2); }";
    const auto of = [&](std::string_view type) {
        return "class A { " + replaced(replaced(replaced(method, "$", type), "$", type), "$", type) + " }";
    };
    EXPECT_EQ(Files(Texts{{"A.java", of("Node")}, {"B.java", of("Leaf")}}).lines(), Places{});
}

TEST(ForgottenRename, IsLessSureIfNoFileHasTheExpectedName) {
    const std::string code =
        "void f(void) {\na->x = fit(b->x, c->x, d->last_x);\na->y = fit(b->y, c->y, d->last_x);\n}\n";
    const auto in_project = [&](const std::string& header) {
        Texts texts{{"a.c", code}};
        for (char name = 'a'; name <= 'j'; ++name)
            texts.insert(texts.end(), {name + std::string(".h"), header});
        return Files(texts).lines();
    };
    const Places found{"possible a.c:3 last_x > last_y"};
    EXPECT_EQ(in_project("int other;\n"), Places{});
    EXPECT_EQ(in_project("int last_y;\n"), found);
    EXPECT_EQ(bugs_in("a.c", code), found);  // one file is no project
}

TEST(ForgottenRename, IsPossibleInTheNextLineWithNoOtherClue) {
    EXPECT_EQ(bugs_in("a.js",
                      "function f(o) {\nlet home = join(o.homeStreet, o.homeCity, o.homeZip)\n"
                      "let work = join(o.workStreet, o.homeCity, o.workZip)\n}\n"),
              Places{"possible a.js:3 homeCity > workCity"});
}

TEST(ForgottenRename, IsNoVariableThatTheOriginalHidesLater) {
    const auto timed = [](const std::string& name) {
        return "func Time" + name + "(b *B) {\nfor i := 0; i < b.N; i++ {\ns := New()\n" + name +
               " := Wrap(s)\n" + name + ".Get()\ns.Set(1)\n" + name + ".Get()\ns.Set(2)\n" + name +
               ".Set(3)\n}\n}\n";
    };
    EXPECT_EQ(bugs_in("a.go", timed("b") + timed("f")), Places{});
}

TEST(Repeated, Operands) {
    EXPECT_EQ(bugs_in_c("return s[0] == 'é' ||\n  s[0] == 'é';"), Places{"likely a.c:3 s[0] == 'é'"});
    EXPECT_EQ(bugs_in_c("return a->w == b->w && a->h == a->h;"), Places{"likely a.c:2 a->h"});
    EXPECT_EQ(bugs_in_c("return p.x - p.x;"), Places{"likely a.c:2 p.x"});
    EXPECT_EQ(bugs_in_c("return max(low, low);"), Places{"likely a.c:2 low"});
    EXPECT_EQ(bugs_in_c("return READ | WRITE | READ;"), Places{"possible a.c:2 READ"});
    EXPECT_EQ(bugs_in("A.java", "class A { boolean f() { return key.equals(key); } }"),
              Places{"likely A.java:1 key"});
}

TEST(Repeated, OperandsThatMakeSense) {
    for (const char* code :
         {"return x != x || p.x != p.x || w * w > 4 || a.w + a.w;", "return s[0] == 1 || s[0] == 2;",
          "return next(s) && next(s);", "return *p++ && *p++;", "return done || step() || done;",
          "return a && b || b && c;", "return n - a.x - a.x;", "compare(key, key);",
          "return min(low, low, point);"})
        EXPECT_EQ(bugs_in_c(code), Places{}) << code;
    EXPECT_EQ(bugs_in("a.rs", "fn f() { g(|x| x); h(a & m == m); }\nimpl<R: Read> Read for B<R> {}\n"),
              Places{});
    EXPECT_EQ(bugs_in("a.sql", "SELECT quote || title || quote FROM books;\n"), Places{});
    EXPECT_EQ(bugs_in("a.lua", "if not c or not c:ready() then return end\n"), Places{});
}

TEST(Repeated, ConditionsAndBranches) {
    EXPECT_EQ(bugs_in_c("if (k == 1) a();\nelse if (k == 2) { b(); }\nelse if (k == 1) c();"),
              Places{"likely a.c:4 (k == 1)"});
    EXPECT_EQ(bugs_in("a.py", "if k > 1:\n    a()\nelif k > 1:\n    b()\n"), Places{"likely a.py:3 k > 1"});
    EXPECT_EQ(bugs_in_c("if (k) {\ng(a);\n} else {\ng(a);\n}"), Places{"possible a.c:5 g(a);"});
    EXPECT_EQ(bugs_in_c("return k ? a.x : a.x;"), Places{"likely a.c:2 a.x"});
    EXPECT_EQ(bugs_in_c("if (k) g(1); else g(2);\nif (k) a();\nif (k) b();"), Places{});
}

TEST(Repeated, Targets) {
    EXPECT_EQ(bugs_in_c("r.top = s.a;\nr.top = s.b;"), Places{"likely a.c:3 r.top"});
    EXPECT_EQ(bugs_in("a.js", "let o = {\n  a: 1,\n  b: {a: 2},\n  a: 3 }\n"), Places{"likely a.js:4 a"});
    EXPECT_EQ(bugs_in_c("r.top = top;\nr.top = left;"), Places{"likely a.c:3 r.top"});
    EXPECT_EQ(bugs_in("a.php", "<?php f(['a' => 1, 'a' => 2]);"), Places{"likely a.php:1 'a'"});
    EXPECT_EQ(bugs_in("a.py", "f(grid[1:3, 1:4])\n"), Places{});
    for (const char* code : {"r.n = s.a;\nr.n = r.n + s.b;", "r.n = s.a;\ng(r);\nr.n = s.b;",
                             "r.n = 0;\nr.n = s.b;", "v[i] = s.a;\ni = j;\nv[i] = s.b;",
                             "v[i++] = s.a;\nv[i++] = s.b;", "if (k) r.n = s.a;\nr.n = s.b;"})
        EXPECT_EQ(bugs_in_c(code), Places{}) << code;
}

TEST(Repeated, AVariableInPlaceOfAnUnusedOne) {
    EXPECT_EQ(bugs_in("a.py", "def f(min_x, min_y):\n    return g(0, min_x, min_x)\n"),
              Places{"possible a.py:2 min_x > min_y"});
    EXPECT_EQ(bugs_in("a.py", "def f(min_x, min_y):\n    return g(min_y, min_x, min_x)\n"), Places{});
}

TEST(Bugs, ComeTheSurestFirstAndOthersCodeLast) {
    Files files(Texts{
        {"a.c", kClamp}, {"b.c", kClamp}, {"c.c", "int f(void) { return A1 | B1 | A1; }"}, {"d.c", kClamp}});
    files.project.corpus.files[0].role = Role::Vendored;
    files.project.corpus.files[1].role = Role::Generated;
    EXPECT_EQ(files.lines(), (Places{"likely d.c:4 last_x > last_y", "possible c.c:1 A1",
                                     "possible a.c:4 last_x > last_y"}));
    files.project.options.bugs = Confidence::Likely;
    EXPECT_EQ(files.lines(), Places{"likely d.c:4 last_x > last_y"});
}

TEST(Bugs, AreOnlyInCodeThatIsScanned) {
    EXPECT_EQ(bugs_in("a.c", "// clonewheel:off\n" + std::string(kClamp) + "// clonewheel:on\n"), Places{});
    Files against(Texts{{"a.c", kClamp}});
    against.project.corpus.files[0].purpose = Purpose::Against;
    EXPECT_EQ(against.lines(), Places{});
    Files tests_only(Texts{{"a.c", kClamp}});
    tests_only.project.corpus.roles.add(Role::Test);
    EXPECT_EQ(tests_only.lines(), Places{});
    Files subtracted(Texts{{"a.c", kClamp}, {"b.c", kClamp}});
    subtracted.project.options = {.min_tokens = 20, .min_lines = 1};
    subtracted.project.corpus.files[1].purpose = Purpose::Subtracted;
    EXPECT_EQ(subtracted.lines(), Places{});
    Files structure(Texts{{"a.c", kClamp}});
    Document bare = *structure.project.corpus.files[0].document;
    bare.has_spellings = false;
    structure.project.corpus.files[0].document = share(std::move(bare));
    EXPECT_EQ(structure.lines(), Places{});
}

TEST(Bugs, AreFoundInEachRegion) {
    const std::string script = "<script>\nf(a.w > 1 && a.w > 1)\n</script>\n";
    EXPECT_EQ(bugs_in("a.html", script + "<p>text</p>\n" + script),
              (Places{"likely a.html:2 a.w > 1", "likely a.html:6 a.w > 1"}));
}

TEST(Bugs, KeepTheirIdWhereverTheyMove) {
    const auto id = [](const std::string& path, const std::string& text) {
        return Files(Texts{{path, text}}).bugs().at(0).id;
    };
    EXPECT_EQ(id("a.c", kClamp),
              id("b.c", named(kChecksum, "a") + replaced(kClamp, "{", "{\n\n    lock(view);")));
    EXPECT_NE(id("a.c", kClamp), id("a.c", replaced(kClamp, "clamp", "widen")));
    const std::vector<Bug> twins =
        Files(Texts{{"a.js", "f(a.w && a.w)\nf(a.w && a.w)\nf(a.h && a.h)\n"}}).bugs();
    ASSERT_EQ(twins.size(), 3);
    EXPECT_NE(twins[0].id, twins[1].id);
    EXPECT_NE(twins[0].id, twins[2].id);
}

TEST(Bugs, InScrambledCodeAreWellFormedOnAnyThreads) {
    const std::vector<std::string> pieces{"a.min_x = b.x + k;",
                                          "a.min_y = b.x + k;",
                                          "a.min_y = b.y + k;",
                                          "if (p_x && p_x)",
                                          "else",
                                          "{",
                                          "}",
                                          "(",
                                          ")",
                                          "x ? y : y",
                                          "max(x, x)",
                                          ",",
                                          "\n",
                                          "int f(int p_x, int p_y) {",
                                          "min_x",
                                          "[",
                                          "==",
                                          ".",
                                          "k:"};
    std::mt19937 random(15);
    Texts texts;
    for (int file = 0; file < 90; ++file) {
        std::string& text = texts[fmt::format("{:02}.{}", file,
                                              file % 3 == 0   ? "c"
                                              : file % 3 == 1 ? "js"
                                                              : "py")];
        for (int piece = 0; piece < file; ++piece) text += pieces[random() % pieces.size()] + " ";
    }
    const Files files(texts);
    for (const Bug& bug : files.bugs()) {
        EXPECT_FALSE(bug.place.tokens.empty() || bug.original_place.tokens.empty() || bug.found.empty());
        EXPECT_TRUE(bug.copy.tokens.contains(bug.place.tokens));
        EXPECT_TRUE(bug.original.tokens.contains(bug.original_place.tokens));
    }
    Places alone;
    with_threads(1, [&] { alone = files.lines(); });
    EXPECT_GT(alone.size(), 20);
    with_threads(4, [&] { EXPECT_EQ(files.lines(), alone); });
}

}  // namespace
}  // namespace clonewheel::clones
