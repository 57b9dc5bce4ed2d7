// Which classes a reader meets first.
#include <gtest/gtest.h>

#include "tests/index/clones/project.hpp"

namespace clonewheel::clones {
namespace {

/// The first file of each class, in the order of the report.
std::string order_in(const Project& project) {
    std::string paths;
    for (const CloneClass& clone : project.scan().classes)
        paths += project.corpus[clone.occurrences.front().file].path + " ";
    return paths;
}

/// The median is the longer of two functions, and leads unless something speaks against it.
Project two_pairs(const char* suffix_of_second_median = "a") {
    Project project;
    project.add("median1.c", named(kMedian, "a")).add("median2.c", named(kMedian, suffix_of_second_median));
    project.add("unlink1.c", named(kUnlink, "a")).add("unlink2.c", named(kUnlink, "a"));
    return project;
}

TEST(Ranking, AClassHasTheFirstRoleOfItsCopiesAndRolesComeInOrder) {
    Project project = two_pairs();
    EXPECT_EQ(order_in(project), "median1.c unlink1.c ");
    project.corpus.files[0].role = Role::Vendored;
    project.corpus.files[1].role = Role::Test;
    EXPECT_EQ(order_in(project), "unlink1.c median1.c ");
    const Findings findings = project.scan();
    EXPECT_EQ(findings.classes.at(1).role, Role::Test);
    EXPECT_EQ(findings.summary.roles[Role::Product].classes, 1);
    EXPECT_EQ(findings.summary.roles[Role::Vendored].duplicated_lines, 13);
}

TEST(Ranking, CopiesThatNobodyWouldChangeDoNotCount) {
    Project project = two_pairs();
    project.corpus.files[1].role = Role::Generated;
    EXPECT_EQ(order_in(project), "unlink1.c median1.c ");
    project.corpus.files[1].role = Role::Product;
    project.corpus.files[1].is_frozen = true;
    EXPECT_EQ(order_in(project), "unlink1.c median1.c ");
}

TEST(Ranking, CopiesWithNoNameInCommonStepBack) {
    EXPECT_EQ(order_in(two_pairs("b")), "unlink1.c median1.c ");
}

TEST(Ranking, CopiesInTwoFilesLeadThoseInOne) {
    const std::string other = replaced(named(kMedian, "a"), "== 0", "!= 0");
    const auto differently = [](const std::string& code) { return replaced(code, "while", "if"); };
    Project project;
    project.options.min_tokens = 100;
    project.add("one.c", differently(other) + differently(other));
    project.add("two1.c", named(kMedian, "b")).add("two2.c", named(kMedian, "b"));
    EXPECT_EQ(order_in(project), "two1.c one.c ");
}

TEST(Ranking, SavedLinesAreThoseOfAllCopiesButTheLongest) {
    Project project;
    project.add("a.c", named(kMedian, "a")).add("b.c", replaced(named(kMedian, "b"), "\n{", " { // note\n"));
    project.add("c.c", named(kMedian, "c"));
    EXPECT_EQ(project.scan().classes.at(0).saved_lines, 12 + 13);
}

}  // namespace
}  // namespace clonewheel::clones
