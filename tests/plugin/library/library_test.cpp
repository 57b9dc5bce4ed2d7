// The library as a host sees it: through the C header alone.
#include <clonewheel.h>
#include <gtest/gtest.h>

#include <cstdlib>
#include <memory>
#include <stdexcept>
#include <string>
#include <thread>
#include <tuple>
#include <utility>

#include "tests/support/scratch_folder.hpp"

namespace {

using Result = std::unique_ptr<clonewheel_result, decltype(&clonewheel_result_free)>;

// Programs that were compiled with version 1 rely on these.
static_assert(sizeof(clonewheel_position) == 8 && sizeof(clonewheel_rename) == 2 * sizeof(void*));
static_assert(sizeof(clonewheel_missed_rename) == 8 + 2 * sizeof(void*));
static_assert(sizeof(clonewheel_skipped_file) == 2 * sizeof(void*));
static_assert(offsetof(clonewheel_occurrence, missed_rename_count) == 16 + 5 * sizeof(void*));
static_assert(offsetof(clonewheel_class, occurrence_count) == 16 + 4 * sizeof(void*));
static_assert(offsetof(clonewheel_summary, notes) == 32 + 3 * sizeof(void*));

/// A function of 12 lines, with `name` for its result, and `last_use` in place of that on line 11.
std::string function(const std::string& name, const std::string& last_use = "") {
    std::string code = R"(long mean(const long* values, int count, long limit) {
    long @ = 0;
    for (int i = 0; i < count; ++i) {
        if (values[i] < 0 || values[i] > limit) continue;
        @ += values[i];
        while (@ > limit * count) @ = shrink(@, i);
    }
    if (count == 0) return fail("no values", limit);
    @ /= count;
    trace(values, count, @);
    return count > 1 ? # : values[0];
}
)";
    code.replace(code.find('#'), 1, last_use.empty() ? name : last_use);
    for (std::size_t at = 0; (at = code.find('@')) != std::string::npos;) code.replace(at, 1, name);
    return code;
}

class Library : public testing::Test {
protected:
    ~Library() override { clonewheel_session_free(session_); }

    void succeeds(clonewheel_status status) const { EXPECT_EQ(status, CLONEWHEEL_OK) << error(); }
    void fails(clonewheel_status status, clonewheel_status expected, const std::string& words) const {
        EXPECT_EQ(status, expected);
        EXPECT_NE(error().find(words), std::string::npos) << error();
    }
    [[nodiscard]] std::string error() const { return clonewheel_error(session_); }

    void add(const char* path, const std::string& code) const {
        succeeds(clonewheel_add_buffer(session_, path, code.data(), code.size()));
    }
    void open_pair() const {
        add("a.c", function("total"));
        add("b.c", "\n" + function("sum"));
        succeeds(clonewheel_open(session_));
    }
    [[nodiscard]] Result scan(decltype(&clonewheel_scan) call = clonewheel_scan) const {
        clonewheel_result* result = nullptr;
        if (call(session_, &result) != CLONEWHEEL_OK) throw std::runtime_error(error());
        return {result, clonewheel_result_free};
    }
    [[nodiscard]] std::size_t classes() const { return clonewheel_get_summary(scan().get())->class_count; }

    [[nodiscard]] std::string report(const clonewheel_result* result, const char* format) const {
        std::string text;
        const auto append = [](void* context, const char* bytes, size_t size) {
            static_cast<std::string*>(context)->append(bytes, size);
            return 0;
        };
        succeeds(clonewheel_report(session_, result, format, append, &text));
        return text;
    }

    clonewheel::test::ScratchFolder folder_;
    clonewheel_session* session_ = clonewheel_session_new();
};

TEST_F(Library, GivesItsVersions) {
    EXPECT_EQ(clonewheel_api_version(), CLONEWHEEL_API_VERSION + 0U);
    EXPECT_NE(std::string(clonewheel_version()).find('.'), std::string::npos);
}

TEST_F(Library, AResultOutlivesItsSession) {
    open_pair();
    const Result result = scan();
    const std::string json = report(result.get(), "json");
    clonewheel_session_free(std::exchange(session_, nullptr));

    const clonewheel_summary& summary = *clonewheel_get_summary(result.get());
    EXPECT_EQ(std::tuple(summary.files, summary.lines, summary.duplicated_lines), std::tuple(2U, 24U, 24U));
    ASSERT_EQ(summary.class_count, 1U);
    EXPECT_EQ(clonewheel_get_class(result.get(), 1), nullptr);

    const clonewheel_class& clone = *clonewheel_get_class(result.get(), 0);
    EXPECT_NE(json.find(std::string("\"id\": \"") + clone.id + '"'), std::string::npos);
    EXPECT_STREQ(clone.kind, "renamed");
    EXPECT_STREQ(clone.language, "c");
    EXPECT_EQ(std::tuple(2 * clone.tokens, clone.is_new, clone.similarity),
              std::tuple(summary.tokens, 1, 1.0));
    ASSERT_EQ(clone.occurrence_count, 2U);

    const clonewheel_occurrence& copy = *clone.occurrences[1];
    EXPECT_STREQ(copy.path, "b.c");
    EXPECT_EQ(std::tuple(copy.start.line, copy.start.column, copy.end.line, copy.end.column),
              std::tuple(2U, 1U, 13U, 2U));
    ASSERT_EQ(copy.rename_count, 1U);
    EXPECT_STREQ(copy.renames[0].from, "total");
    EXPECT_STREQ(copy.renames[0].to, "sum");
}

TEST_F(Library, MarksTheCopyThatABufferAddsToARevision) {
    folder_.write("b.c", function("total"));
    ASSERT_EQ(std::system("git init -q && git add . && git -c user.name=Test -c user.email=test@example.org "
                          "commit -qm Start"),
              0);
    succeeds(clonewheel_set(session_, "changed-since", "HEAD"));
    succeeds(clonewheel_add_path(session_, "."));
    add("a.c", function("sum"));
    succeeds(clonewheel_open(session_));
    const Result result = scan();
    const clonewheel_class& clone = *clonewheel_get_class(result.get(), 0);
    EXPECT_EQ(std::tuple(clone.is_new, clone.occurrences[0]->is_new, clone.occurrences[1]->is_new),
              std::tuple(1, 1, 0));
    EXPECT_STREQ(clone.reason, "");
    EXPECT_STREQ(clone.occurrences[1]->revision, "");
}

TEST_F(Library, GivesRolesFunctionsAndSavedLines) {
    add("a.c", function("total"));
    add("tests/b.c", function("sum"));
    succeeds(clonewheel_open(session_));
    const Result result = scan();
    const clonewheel_class& clone = *clonewheel_get_class(result.get(), 0);
    EXPECT_STREQ(clone.role, "product");
    EXPECT_EQ(clone.saved_lines, 12U);
    EXPECT_STREQ(clone.occurrences[1]->role, "test");
    EXPECT_STREQ(clone.occurrences[1]->function, "mean");
}

TEST_F(Library, ABufferStandsInForAFileOrAnEarlierBuffer) {
    folder_.write("src/a.c", function("total"));
    folder_.write("src/b.c", function("sum"));
    succeeds(clonewheel_add_path(session_, "src"));
    succeeds(clonewheel_open(session_));
    EXPECT_EQ(classes(), 1U);
    for (const auto& [code, expected] : {std::pair(std::string(), 0U), std::pair(function("other"), 1U)}) {
        add("src/b.c", code);
        succeeds(clonewheel_open(session_));
        EXPECT_EQ(classes(), expected);
    }
    clonewheel_clear_inputs(session_);
    fails(clonewheel_open(session_), CLONEWHEEL_BAD_REQUEST, "nothing to open");
    EXPECT_EQ(classes(), 1U);
}

TEST_F(Library, AnUpdateFollowsEveryKindOfChangeAndEqualsAScan) {
    const auto copies = [&] {
        const Result result = scan(clonewheel_update);
        const std::string updated = report(result.get(), "json");
        succeeds(clonewheel_open(session_));
        EXPECT_EQ(updated, report(scan().get(), "json"));
        const clonewheel_class* clone = clonewheel_get_class(result.get(), 0);
        return clone == nullptr ? 0 : clone->occurrence_count;
    };
    folder_.write("src/notes.txt", "");
    folder_.write("lib/d.c", function("all"));
    succeeds(clonewheel_add_path(session_, "src"));
    const Result empty = scan(clonewheel_update);

    folder_.write("src/a.c", function("total"));
    folder_.write("src/b.c", function("sum"));
    clonewheel_disk_changed(session_);
    EXPECT_EQ(copies(), 2U);
    add("src/c.c", function("more"));
    EXPECT_EQ(copies(), 3U);
    add("src/b.c", "int b;");
    EXPECT_EQ(copies(), 2U);
    succeeds(clonewheel_remove_buffer(session_, "src/b.c"));
    EXPECT_EQ(copies(), 3U);
    succeeds(clonewheel_set(session_, "min-tokens", "500"));
    EXPECT_EQ(copies(), 0U);
    succeeds(clonewheel_load_settings(session_, nullptr));
    EXPECT_EQ(copies(), 3U);
    succeeds(clonewheel_add_path(session_, "lib"));
    EXPECT_EQ(copies(), 4U);
    EXPECT_EQ(clonewheel_get_summary(empty.get())->files, 0U);

    clonewheel_clear_inputs(session_);
    clonewheel_result* none = nullptr;
    fails(clonewheel_update(session_, &none), CLONEWHEEL_BAD_REQUEST, "nothing to open");
}

TEST_F(Library, TheNextUpdateTakesInWhatACancelledOneLeft) {
    add("a.c", function("total"));
    EXPECT_EQ(clonewheel_get_summary(scan(clonewheel_update).get())->class_count, 0U);
    add("b.c", function("sum"));
    const auto cancel = [](void* session, const char*, uint64_t, uint64_t) {
        clonewheel_cancel(static_cast<clonewheel_session*>(session));
    };
    clonewheel_on_progress(session_, cancel, session_);
    clonewheel_result* none = nullptr;
    fails(clonewheel_update(session_, &none), CLONEWHEEL_CANCELLED, "cancelled");
    clonewheel_on_progress(session_, nullptr, nullptr);
    EXPECT_EQ(clonewheel_get_summary(scan(clonewheel_update).get())->class_count, 1U);
    EXPECT_EQ(classes(), 1U) << "an update opens the corpus";
}

TEST_F(Library, OpensAnArchive) {
    folder_.write("src/a.c", function("total"));
    ASSERT_EQ(std::system("'" CLONEWHEEL_PROGRAM "' pack src -o old.cwa"), 0);
    succeeds(clonewheel_add_path(session_, "old.cwa"));
    add("new.c", function("sum"));
    succeeds(clonewheel_open(session_));
    const Result result = scan();
    ASSERT_EQ(clonewheel_get_summary(result.get())->class_count, 1U);
    const clonewheel_class& clone = *clonewheel_get_class(result.get(), 0);
    EXPECT_STREQ(clone.occurrences[0]->archive, "");
    EXPECT_STREQ(clone.occurrences[1]->archive, "old.cwa");
}

TEST_F(Library, TakesOptionsAndTheSettingsFile) {
    open_pair();
    succeeds(clonewheel_set(session_, "identifiers", "same"));
    EXPECT_EQ(classes(), 0U);
    succeeds(clonewheel_load_settings(session_, nullptr));
    EXPECT_EQ(classes(), 1U);
    folder_.write(".clonewheel.toml", "min-tokens = 500\n");
    succeeds(clonewheel_load_settings(session_, "."));
    EXPECT_EQ(classes(), 0U);
}

TEST_F(Library, ListsBugsIfAsked) {
    add("a.c", function("total"));
    add("b.c", "\n" + function("sum", "total"));
    succeeds(clonewheel_open(session_));
    EXPECT_EQ(clonewheel_get_summary(scan().get())->bug_count, 0U);
    succeeds(clonewheel_set(session_, "bugs", "possible"));
    const Result result = scan();
    ASSERT_EQ(clonewheel_get_summary(result.get())->bug_count, 1U);
    EXPECT_EQ(clonewheel_get_bug(result.get(), 1), nullptr);

    const clonewheel_bug& bug = *clonewheel_get_bug(result.get(), 0);
    EXPECT_NE(report(result.get(), "json").find(bug.id), std::string::npos);
    EXPECT_STREQ(bug.rule, "forgotten-rename");
    EXPECT_STREQ(bug.found, "total");
    EXPECT_STREQ(bug.expected, "sum");
    EXPECT_STREQ(bug.place->path, "b.c");
    EXPECT_STREQ(bug.original->path, "a.c");
    EXPECT_EQ(std::tuple(bug.place->start.line, bug.place->start.column, bug.original->start.line),
              std::tuple(12U, 24U, 11U));
}

TEST_F(Library, CountsTheLinesOfANotebookWithinItsCells) {
    add("a.py", "def f(a, b):\n  c = a + b\n  if c > a:\n    c = g(c, b)\n  return [c, a, b]");
    add("b.ipynb", R"({"cells": [{"cell_type": "markdown"}, {"cell_type": "code", "source":
        "\ndef f(a, b):\n  c = a + b\n  if c > a:\n    c = g(c, b)\n  return [c, a, b]"}]})");
    succeeds(clonewheel_set(session_, "min-tokens", "25"));
    succeeds(clonewheel_open(session_));
    const Result result = scan();
    ASSERT_EQ(clonewheel_get_summary(result.get())->class_count, 1U);
    const clonewheel_occurrence& copy = *clonewheel_get_class(result.get(), 0)->occurrences[1];
    EXPECT_EQ(std::tuple(copy.cell, copy.start.line, copy.end.line), std::tuple(2U, 2U, 6U));
}

TEST_F(Library, ListsMissedRenamesAndSkippedFiles) {
    add("a.c", function("total"));
    add("b.c", function("sum", "total"));
    add("blob.c", std::string(100, '\0') + "\1");
    succeeds(clonewheel_set(session_, "near-miss", "true"));
    succeeds(clonewheel_open(session_));
    const Result result = scan();
    const clonewheel_summary& summary = *clonewheel_get_summary(result.get());
    ASSERT_EQ(std::tuple(summary.class_count, summary.skipped_count), std::tuple(1U, 1U));
    EXPECT_STREQ(summary.skipped[0].path, "blob.c");

    const clonewheel_occurrence& copy = *clonewheel_get_class(result.get(), 0)->occurrences[1];
    ASSERT_EQ(copy.missed_rename_count, 1U);
    EXPECT_EQ(copy.missed_renames[0].position.line, 11U);
    EXPECT_STREQ(copy.missed_renames[0].found, "total");
    EXPECT_STREQ(copy.missed_renames[0].expected, "sum");
}

TEST_F(Library, FindsASnippet) {
    open_pair();
    const std::string snippet = "x /= n; log(list, n, x);";
    clonewheel_result* found = nullptr;
    fails(clonewheel_find(session_, snippet.data(), snippet.size(), "cobol", &found), CLONEWHEEL_BAD_REQUEST,
          "cobol");
    succeeds(clonewheel_find(session_, snippet.data(), snippet.size(), "c", &found));
    const Result result(found, clonewheel_result_free);
    EXPECT_EQ(report(found, "text"),
              "a.c:9 to 10, 2 lines of code in mean\nb.c:10 to 11, 2 lines of code in mean\n    total → "
              "sum\n\n2 matches among 2 files.\n");
}

TEST_F(Library, AnotherThreadCancelsTheRunningCallAndNoLaterOne) {
    open_pair();
    const auto cancel = [](void* session, const char* stage, uint64_t done, uint64_t total) {
        EXPECT_STRNE(stage, "");
        EXPECT_TRUE(total == 0 || done <= total);
        std::thread(clonewheel_cancel, static_cast<clonewheel_session*>(session)).join();
    };
    clonewheel_on_progress(session_, cancel, session_);
    fails(clonewheel_open(session_), CLONEWHEEL_CANCELLED, "cancelled");
    clonewheel_result* result = nullptr;
    fails(clonewheel_scan(session_, &result), CLONEWHEEL_CANCELLED, "cancelled");
    EXPECT_EQ(result, nullptr);

    clonewheel_on_progress(session_, nullptr, nullptr);
    EXPECT_EQ(classes(), 1U);
    EXPECT_EQ(error(), "");
}

TEST_F(Library, EachKindOfFailureHasAStatusAndAMessage) {
    clonewheel_result* none = nullptr;
    fails(clonewheel_scan(session_, &none), CLONEWHEEL_BAD_REQUEST, "clonewheel_open");
    fails(clonewheel_set(session_, "min-tokns", "9"), CLONEWHEEL_BAD_REQUEST, "min-tokens");
    fails(clonewheel_set(session_, "min-tokens", "many"), CLONEWHEEL_BAD_REQUEST, "many");
    for (const char* name : {"format", "write-baseline", "fail-on"}) {
        fails(clonewheel_set(session_, name, "any"), CLONEWHEEL_BAD_REQUEST, "command line only");
    }
    succeeds(clonewheel_add_path(session_, "old.cwa"));
    fails(clonewheel_open(session_), CLONEWHEEL_IO_ERROR, "old.cwa");
    folder_.write("old.cwa", "no archive");
    fails(clonewheel_open(session_), CLONEWHEEL_CORRUPT_DATA, "old.cwa");
}

TEST_F(Library, AWriterThatFailsOrThrowsEndsTheReport) {
    open_pair();
    const Result result = scan();
    const auto write = [&](const char* format, clonewheel_writer writer) {
        return clonewheel_report(session_, result.get(), format, writer, nullptr);
    };
    const auto refuse = [](void*, const char*, size_t) { return 1; };
    fails(write("json", refuse), CLONEWHEEL_IO_ERROR, "writer");
    fails(write("pdf", refuse), CLONEWHEEL_BAD_REQUEST, "sarif");
    fails(write("json", [](void*, const char*, size_t) -> int { throw std::bad_alloc(); }),
          CLONEWHEEL_OUT_OF_MEMORY, "memory");
    fails(write("json", [](void*, const char*, size_t) -> int { throw 1; }), CLONEWHEEL_INTERNAL_ERROR,
          "unknown");
}

TEST_F(Library, NullPointersAreRefused) {
    EXPECT_EQ(clonewheel_open(nullptr), CLONEWHEEL_BAD_REQUEST);
    fails(clonewheel_add_path(session_, nullptr), CLONEWHEEL_BAD_REQUEST, "`path`");
    fails(clonewheel_add_buffer(session_, "a.c", nullptr, 1), CLONEWHEEL_BAD_REQUEST, "`bytes`");
    fails(clonewheel_set(session_, "all", nullptr), CLONEWHEEL_BAD_REQUEST, "`value`");
    fails(clonewheel_scan(session_, nullptr), CLONEWHEEL_BAD_REQUEST, "`result`");
    EXPECT_EQ(clonewheel_get_summary(nullptr), nullptr);
    EXPECT_EQ(clonewheel_get_class(nullptr, 0), nullptr);
}

}  // namespace
