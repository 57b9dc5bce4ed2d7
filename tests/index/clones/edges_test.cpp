// Where fragments start and end, and that each copy is told once.
#include <gtest/gtest.h>

#include "tests/index/clones/project.hpp"

namespace clonewheel::clones {
namespace {

/// The lines of a function between its braces.
std::string body_of(std::string_view function, std::string_view suffix) {
    const std::string text = named(function, suffix);
    const std::size_t begin = text.find("{\n") + 2;
    return text.substr(begin, text.rfind('}') - begin);
}

TEST(Edges, AFragmentDoesNotRunFromOneBlockIntoTheNext) {
    const auto file = [](const char* suffix, const std::string& first, const std::string& last) {
        return "void f() { if (a) { " + first + "\n" + body_of(kMedian, suffix) + "} else {\n" +
               body_of(kChecksum, suffix) + last + " } }";
    };
    EXPECT_EQ(Project().add("a.c", file("a", "g();", "h();")).add("b.c", file("b", "i++;", "--j;")).places(),
              (Places{"a.c:13-21 b.c:13-21", "a.c:2-11 b.c:2-11"}));
}

TEST(Edges, AFragmentDoesNotEndInsideAString) {
    const std::string start = R"(function f(rows, page) {
        const shown = rows.filter(row => row.page === page && !row.hidden)
        if (shown.length === 0) throw new Error('empty', {cause: page})
        shown.sort((left, right) => left.rank - right.rank)
        log(shown.length, rows.length)
        page.seen = true
        return `<p>${page}</p>
            <p>${shown.map(row => { return row.name })}</p>
            <p>${)";
    EXPECT_EQ(Project().add("a.js", start + "-page}`\n}").add("b.js", start + "rows[0]}`\n}").places(),
              Places{"a.js:2-6 b.js:2-6"});
}

TEST(Edges, MinLinesCountsLinesOfCode) {
    const std::string code =
        "int f(int a, int b) { while (a > b && g(a, b)) a -= h(b, a * 2, b % 3);\n\n// one\n// two\n\n"
        "return a ? k(b, -a) : m[b] + n->a; }";
    Project project;
    project.add("a.c", code).add("b.c", code);
    EXPECT_EQ(project.places(), Places{});
    project.options.min_lines = 2;
    EXPECT_EQ(project.places(), Places{"a.c:1-6 b.c:1-6"});
}

TEST(Edges, AnEditedCopyIsNotToldInOverlappingClasses) {
    const std::string original = "void f() {\n" + body_of(kMedian, "a") + body_of(kChecksum, "a") +
                                 "done(count_a);\n" + body_of(kUnlink, "a") + "}";
    const Findings findings =
        Project().add("a.c", original).add("b.c", replaced(original, "done(count_a)", "done(other)")).scan();
    ASSERT_FALSE(findings.classes.empty());
    std::uint32_t tokens = 0;
    for (const CloneClass& clone : findings.classes) tokens += clone.occurrences.front().tokens.size();
    EXPECT_EQ(tokens, findings.coverage.front().tokens);
    EXPECT_GE(findings.summary.percent(), 85);
}

TEST(Edges, UnrelatedRunsOfDeclarationsAreNoClones) {
    const std::string prototypes = R"(int open$(const char *path$, int flags$);
        void close$(struct file$ *file_in$);
        static long read$(struct stream$ *from$, char buffer$[], unsigned long size$);
        extern struct entry$ **list$(void);
        double *scale$(double (*by$)(double), ...);
        enum mode$ mode_of$(const union handle$ *const handle_in$);)";
    const auto places_with = [&](const std::string& other) {
        return Project().add("a.h", named(prototypes, "a")).add("b.h", other).places();
    };
    EXPECT_EQ(places_with(named(prototypes, "b")), Places{});
    EXPECT_EQ(places_with(replaced(named(prototypes, "a"), "list_a", "all")), Places{"a.h:1-6 b.h:1-6"});
}

}  // namespace
}  // namespace clonewheel::clones
