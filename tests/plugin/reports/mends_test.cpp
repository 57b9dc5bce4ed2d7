#include "plugin/reports/content/mends.hpp"

#include <gtest/gtest.h>

namespace clonewheel::reports {
namespace {

Replacement lines(std::uint32_t first, std::uint32_t end, std::string text) {
    return {{{first, 1}, {end, 1}}, std::move(text)};
}

TEST(Replacements, ComeFromEachRunOfChangedLines) {
    EXPECT_EQ(replacements_in("--- a/x.c\n+++ b/x.c\n@@ -3,5 +3,5 @@\n a\n-b\n+B\n+C\n c\n--- d\n e\n"
                              "@@ -20,2 +20,3 @@\n f\n+++ g\r\n h\n"),
              (std::vector{lines(4, 5, "B\nC\n"), lines(6, 7, ""), lines(21, 21, "++ g\r\n")}));
}

TEST(Replacements, AHunkWithoutOldLinesInsertsAfterItsLine) {
    EXPECT_EQ(replacements_in("@@ -7,0 +8 @@\n+a\n"), std::vector{lines(8, 8, "a\n")});
}

TEST(Replacements, CannotChangeALastLineThatHasNoEnd) {
    EXPECT_TRUE(replacements_in("@@ -1 +1 @@\n-a\n\\ No newline at end of file\n+b\n").empty());
    EXPECT_EQ(replacements_in("@@ -1,2 +1,2 @@\n-a\n+b\n c\n\\ No newline at end of file\n"),
              std::vector{lines(1, 2, "b\n")});
}

TEST(PrintablePatch, KeepsLineEndsAndEscapesTheRest) {
    EXPECT_EQ(printable_patch("+\ta\r\n+b\rc\x1b\n"), "+\ta\r\n+b\\x0dc\\x1b\n");
}

}  // namespace
}  // namespace clonewheel::reports
