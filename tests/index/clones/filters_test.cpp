// What is reported, and what is not.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "index/clones/near_misses/compare.hpp"
#include "tests/index/clones/project.hpp"

namespace clonewheel::clones {
namespace {

std::string median(std::string_view suffix) {
    return named(kMedian, suffix);
}
std::string checksum(std::string_view suffix) {
    return named(kChecksum, suffix);
}

std::string rows(std::string_view pattern, int count, int seed) {
    std::string text;
    for (int row = 0; row < count; ++row)
        text += fmt::format(fmt::runtime(pattern), row * seed % 1009) + "\n";
    return text;
}

/// 22 lines.
std::string table(std::string_view name, int seed) {
    return fmt::format("const int {}[] = {{\n{}}};\n", name, rows("{0}, {0}, {0}, {0},", 20, seed));
}

TEST(Clones, HaveAKindARenamingAndAnIdOfTheirShape) {
    Project renamed;
    renamed.add("a.c", median("a")).add("b.c", median("b"));
    Project exact;
    exact.add("x.c", "\n\n" + median("x")).add("y.cpp", median("x"));
    const CloneClass one = renamed.scan().classes.at(0);
    const CloneClass other = exact.scan().classes.at(0);
    EXPECT_EQ(one.kind, Kind::Renamed);
    EXPECT_EQ(other.kind, Kind::Exact);
    EXPECT_EQ(one.id, other.id);
    const Comparison comparison = compare(renamed.corpus, one.occurrences[0], one.occurrences[1]);
    EXPECT_EQ(comparison.renames.size(), 8);
    EXPECT_EQ(comparison.renames[1].from, "samples_a");
    EXPECT_EQ(comparison.renames[1].to, "samples_b");
    EXPECT_TRUE(comparison.gaps.empty());
}

TEST(Clones, FollowTheMatchingModes) {
    Project project;
    project.add("a.c", median("a")).add("b.c", replaced(median("a"), "/ 2", "/ 3")).add("c.c", median("c"));
    project.add("d.c", replaced(median("d"), "middle_d--", "count_d--"));
    project.options.min_tokens = 95;
    EXPECT_EQ(project.places(), Places{"a.c:1-13 b.c:1-13 c.c:1-13"});
    project.options.literals = Literals::Same;
    EXPECT_EQ(project.places(), Places{"a.c:1-13 c.c:1-13"});
    project.options = {.min_tokens = 95, .identifiers = Identifiers::Same};
    EXPECT_EQ(project.places(), Places{"a.c:1-13 b.c:1-13"});
    project.options.identifiers = Identifiers::Any;
    EXPECT_EQ(project.places(), Places{"a.c:1-13 b.c:1-13 c.c:1-13 d.c:1-13"});
}

TEST(Clones, NeedTheirLinesInTheLongestOccurrenceOnly) {
    std::string flat = median("a");
    std::ranges::replace(flat, '\n', ' ');
    EXPECT_EQ(Project().add("a.c", flat).add("b.c", flat).places(), Places{});
    EXPECT_EQ(Project().add("a.c", flat).add("b.c", median("b")).places(), Places{"a.c:1-1 b.c:1-13"});
}

TEST(Clones, InARowAreNotReportedAgainFromAnotherStart) {
    const auto like = [](std::string_view suffix) {  // 16 lines
        return fmt::format("struct S{0} {{\nint tag_{0} = 1;\n{1}}};\n", suffix, median(suffix));
    };
    Project project;
    project.add("a.cpp",
                like("a") + "struct T { int t = 2; long u; };\n" + like("b") + like("c") + "struct U {};\n");
    EXPECT_EQ(project.places(), Places{"a.cpp:1-16 a.cpp:18-33 a.cpp:34-49"});
}

TEST(Clones, LeaveOutStubsOfNeighbouringFunctions) {
    Project project;
    project.add("a.c", "int f(int a)\n{\n    a++;\n    return 0;\n}\n" + median("a") +
                           "void g(void)\n{\n    go();\n    x = 1;\n}\n");
    project.add("b.c", "int h(void)\n{\n    stop();\n    return 0;\n}\n" + median("b") +
                           "void k(void)\n{\n    go();\n    return;\n}\n");
    EXPECT_EQ(project.places(), Places{"a.c:6-18 b.c:6-18"});
}

TEST(Clones, InARowAreOneClass) {
    EXPECT_EQ(Project().add("a.c", median("a") + median("b") + median("c") + median("d")).places(),
              Places{"a.c:1-13 a.c:14-26 a.c:27-39 a.c:40-52"});
}

TEST(Clones, ALongerCopyAndACommonerPartBothShow) {
    Project project;
    project.add("a.c", median("a") + checksum("a"))
        .add("b.c", median("b") + checksum("b"))
        .add("c.c", checksum("c"))
        .add("d.c", median("d"));
    EXPECT_EQ(project.places(),
              (Places{"a.c:1-13 b.c:1-13 d.c:1-13", "a.c:1-25 b.c:1-25", "a.c:14-25 b.c:14-25 c.c:1-12"}));
}

TEST(Clones, AFewTokensMoreAreNoNewFinding) {
    Project project;
    project.add("a.c", median("a") + "int z;\n").add("b.c", median("b") + "int y;\n").add("c.c", median("c"));
    EXPECT_EQ(project.places(), Places{"a.c:1-13 b.c:1-13 c.c:1-13"});
    project.options.all = true;
    EXPECT_EQ(project.places().size(), 2);
}

TEST(Tables, MatchOnlyWhenCopied) {
    Project project;
    project.add("a.c", table("a", 3)).add("b.c", table("b", 5)).add("c.c", table("c", 3));
    EXPECT_EQ(project.places(), Places{"a.c:1-22 c.c:1-22"});
}

TEST(Tables, MayBeRenamedIfTheirValuesAreTelling) {
    const auto list = [](std::string_view row, std::string_view suffix) {
        return "struct entry all[] = {\n" + named(rows(row, 12, 1), suffix) + "};\n";
    };
    const std::string_view texts = "{{ KEY{0}$, \"text {0}\" }},";
    const std::string_view counts = "{{ KEY{0}$, {0} }},";
    EXPECT_EQ(Project().add("a.c", list(texts, "a")).add("b.c", list(texts, "b")).places(),
              Places{"a.c:1-14 b.c:1-14"});
    EXPECT_EQ(Project().add("a.c", list(counts, "a")).add("b.c", list(counts, "b")).places(), Places{});
}

TEST(Tables, WithOtherValuesAreNoPartOfTheCopyBesideThem) {
    EXPECT_EQ(
        Project().add("a.c", table("a", 3) + median("a")).add("b.c", table("b", 5) + median("b")).places(),
        Places{"a.c:23-35 b.c:23-35"});
}

TEST(Tables, MapsWithOtherContentsAreNoise) {
    const auto map = [](int seed) {
        return "def codes():\n    return {\n" + rows("        'key{0}': {0},", 30, seed) + "    }\n";
    };
    EXPECT_EQ(Project().add("a.py", map(3)).add("b.py", map(5)).add("c.py", map(3)).places(),
              Places{"a.py:1-33 c.py:1-33"});
}

TEST(Tables, ARunOfLikeStatementsIsNoCloneOfItselfOrOfAnother) {
    const auto run = [](int count, int seed) {
        return "void init(void)\n{\n" + rows("    add(table, key{0}, {0});", count, seed) + "}\n";
    };
    EXPECT_EQ(Project().add("a.c", run(500, 3)).add("b.c", run(200, 5)).places(), Places{});
}

TEST(Tables, AWholeFunctionOfLikeStatementsMayBeRenamed) {
    const auto reset = [](int seed) {
        return "void reset(struct s *it)\n{\n" + rows("    it->field{} = none();", 9, seed) + "}\n";
    };
    EXPECT_EQ(Project().add("a.c", reset(3)).add("b.c", reset(5)).places(), Places{"a.c:1-12 b.c:1-12"});
}

TEST(Roles, AgainstAndSubtractChooseClassesAndCountNoLines) {
    for (const Purpose purpose : {Purpose::Against, Purpose::Subtracted}) {
        Project project;
        project.add("a.c", median("a") + checksum("a"))
            .add("b.c", median("b") + checksum("b"))
            .add("lib.c", median("l"), purpose);
        EXPECT_EQ(project.places(), purpose == Purpose::Against ? Places{"a.c:1-13 b.c:1-13 lib.c:1-13"}
                                                                : Places{"a.c:14-25 b.c:14-25"});
        EXPECT_EQ(project.scan().summary.lines, 50);
    }
}

TEST(Summary, CountsEachLineOnce) {
    Project project;
    project.add("a.c", median("a") + "\n// idle\n" + checksum("a")).add("b.c", median("b") + checksum("b"));
    project.add("c.c", checksum("c") + named(kUnlink, "c"));
    const Summary summary = project.scan().summary;
    EXPECT_EQ(summary.lines, 72);
    EXPECT_EQ(summary.duplicated_lines, 62);
}

TEST(Families, AreNotMergedByBoilerplate) {
    Project project;
    for (int file = 10; file < 30; ++file) {
        project.add(fmt::format("{}.c", file),
                    named(kUnlink, "a") + (file % 2 == 0 ? median("a") : checksum("a")));
    }
    const Findings findings = project.scan();
    ASSERT_EQ(findings.families.size(), 2);
    for (const Family& family : findings.families) {
        EXPECT_EQ(family.files.size(), 10);
        EXPECT_EQ(family.shared_tokens, 9 * project.corpus[family.files[0]].code().size());
    }
}

}  // namespace
}  // namespace clonewheel::clones
