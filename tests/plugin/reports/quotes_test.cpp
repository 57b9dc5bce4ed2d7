#include "plugin/reports/content/quotes.hpp"

#include <gtest/gtest.h>

#include "base/error.hpp"
#include "plugin/reports/content/mends.hpp"
#include "plugin/reports/content/source_text.hpp"
#include "plugin/reports/write.hpp"
#include "tests/support/scratch_folder.hpp"

namespace clonewheel::reports {
namespace {

TEST(SourceText, CountsColumnsInCodePoints) {
    const SourceText text("one\né𝄞 two\n\nlast");
    EXPECT_EQ(text.line(2), "é𝄞 two");
    EXPECT_EQ(text.lines(3, 4), "\nlast");
    EXPECT_EQ(text.slice({{1, 3}, {2, 3}}), "e\né𝄞");
    EXPECT_EQ(text.offset({2, 4}), 11U);
}

TEST(SourceText, PlacesPastTheEndStandForIt) {
    const SourceText text("one\ntwo");
    EXPECT_EQ(text.slice({{1, 2}, {1, 99}}), "ne");
    EXPECT_EQ(text.slice({{2, 2}, {99, 5}}), "wo");
    EXPECT_EQ(text.line(3), "");
}

class Quoting : public testing::Test {
protected:
    Quoting() {
        folder_.write("a.c", "// first\r\nint twice(int secret) { return 2 * secret; }\r\n");
        folder_.write("b.c", "int doubled(int hidden) { return 2 * hidden; }\n");
        const engine::Settings settings{.clones = {.min_tokens = 10, .min_lines = 1}};
        Job job;
        workspace_.emplace(engine::Inputs{.paths = {"."}}, settings, job);
        findings_ = workspace_->find_clones(settings, job);
    }

    [[nodiscard]] Report report(std::stop_token stop = {}) const {
        return {*workspace_, findings_, {.stop = std::move(stop)}};
    }

    [[nodiscard]] std::string written(const Format& format) const {
        std::string text;
        write(report(), format, [&](std::string_view bytes) { text += bytes; });
        return text;
    }

    static constexpr Passage kInA{FileId{0}, {{2, 5}, {2, 10}}};
    static constexpr Passage kInB{FileId{1}, {{1, 5}, {1, 12}}};

    test::ScratchFolder folder_;
    std::optional<engine::Workspace> workspace_;
    clones::Findings findings_;
};

TEST_F(Quoting, QuotesComeInTheOrderAskedForWhateverTheBatch) {
    const Report subject = report();
    for (const std::size_t batch_lines : {1, 2, 100}) {
        Quotes quotes(subject, {kInB, kInA, kInB}, batch_lines);
        EXPECT_EQ(quotes.next().value().passage(), "doubled");
        const Quote second = quotes.next().value();
        EXPECT_EQ(second.passage(), "twice");
        EXPECT_EQ(second.lines, "int twice(int secret) { return 2 * secret; }");
        EXPECT_EQ(second.offset, 9U);
        EXPECT_EQ(quotes.next().value().passage(), "doubled");
    }
}

TEST_F(Quoting, ABatchReadsEachFileOnce) {
    const Report subject = report();
    Quotes quotes(subject, {kInA, kInB, kInA});
    EXPECT_TRUE(quotes.next());
    std::filesystem::remove("a.c");
    EXPECT_TRUE(quotes.next());
    EXPECT_TRUE(quotes.next());
}

TEST_F(Quoting, NoFormatQuotesAFileThatHasChangedOrGone) {
    ASSERT_NE(written(format_named("cpd-xml")).find("2 * secret"), std::string::npos);
    folder_.write("a.c", "// now\nint unrelated;\n");
    std::filesystem::remove("b.c");
    for (const Format& format : formats()) {
        const std::string text = written(format);
        EXPECT_NE(text.find("b.c"), std::string::npos) << format.name;
        EXPECT_EQ(text.find("unrelated"), std::string::npos) << format.name;
        EXPECT_EQ(text.find("2 * secret"), std::string::npos) << format.name;
    }
}

TEST_F(Quoting, ACancelledReportLeavesNoFile) {
    std::stop_source stop;
    stop.request_stop();
    for (const Format& format : formats()) {
        EXPECT_THROW(write_file(report(stop.get_token()), format, "report"), Cancelled) << format.name;
        EXPECT_FALSE(std::filesystem::exists("report"));
    }
}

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
