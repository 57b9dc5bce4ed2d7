#include "plugin/engine/workspace/workspace.hpp"

#include <gtest/gtest.h>

#include "base/error.hpp"
#include "tests/support/scratch_folder.hpp"

namespace clonewheel::engine {
namespace {

class Workspaces : public testing::Test {
protected:
    Workspaces() {
        folder.write("src/a.py",
                     "def f(rows):\r\n    for row in rows:\r\n        show(row)\r\n        count(row)\r\n");
        folder.write("src/lib/b.py", "for cell in cells:\n    draw(cell)\nfor x in xs:\n    draw(xs)\n");
    }

    /// The first line of each match.
    static std::vector<std::uint32_t> lines_of(const Workspace& workspace, const clones::Findings& findings) {
        std::vector<std::uint32_t> lines;
        for (const clones::CloneClass& clone : findings.classes) {
            for (const auto& place : clone.occurrences)
                lines.push_back(extent_of(workspace.corpus(), place).start.line);
        }
        return lines;
    }

    test::ScratchFolder folder;
    Settings settings;
    Job job;
};

TEST_F(Workspaces, FindASnippetWhoseBlockGoesOnInACopy) {
    const Workspace workspace({.paths = {"src"}}, settings, job);
    EXPECT_EQ(lines_of(workspace, workspace.find("for a in b:\n    c(a)\n", "python", job)),
              (std::vector<std::uint32_t>{2, 1}));
    EXPECT_EQ(lines_of(workspace, workspace.find("    for a in b:\n        c(a)\n", "python", job)).size(),
              2);
    EXPECT_EQ(lines_of(workspace, workspace.find({FileId{1}, {0, 4}}, job)),
              (std::vector<std::uint32_t>{2, 1, 3}));
    EXPECT_TRUE(workspace.find("yield a @ b", "python", job).classes.empty());
    EXPECT_TRUE(workspace.find("f(x);", "java", job).classes.empty());
    EXPECT_THROW(static_cast<void>(workspace.find("# nothing", "python", job)), UsageError);
    EXPECT_THROW(static_cast<void>(workspace.find("x", "cobol", job)), UsageError);
}

TEST_F(Workspaces, GiveDecodedTextUntilTheFileChanges) {
    const Workspace workspace({.paths = {"src"}}, settings, job);
    EXPECT_TRUE(workspace.text(FileId{0}).starts_with("def f(rows):\n    for"));
    EXPECT_FALSE(workspace.changed_on_disk(FileId{0}));
    folder.write("src/a.py", "pass\n");
    EXPECT_TRUE(workspace.changed_on_disk(FileId{0}));
    EXPECT_THROW(static_cast<void>(workspace.text(FileId{0})), IoError);
}

TEST_F(Workspaces, TakeBuffersInPlaceOfFiles) {
    const Workspace workspace({{"src"}, {{folder.path() / "src/a.py", "unsaved = 1\n"}, {"new.c", "int x;"}}},
                              settings, job);
    ASSERT_EQ(workspace.corpus().files.size(), 3);
    EXPECT_EQ(workspace.corpus()[FileId{1}].path, "src/a.py");
    EXPECT_EQ(workspace.text(FileId{1}), "unsaved = 1\n");
    EXPECT_EQ(workspace.path_on_disk(FileId{1}), "");
}

TEST_F(Workspaces, SeeChangesWhenLoadedAfterAnother) {
    const Workspace before({.paths = {"src"}}, settings, job);
    folder.write("src/a.py", "while True:\n    pass\n");
    const Workspace after({.paths = {"src"}}, settings, job, &before);
    EXPECT_EQ(after.corpus()[FileId{1}].document, before.corpus()[FileId{1}].document);
    EXPECT_EQ(lines_of(after, after.find("for a in b:\n    c(a)", "python", job)),
              std::vector<std::uint32_t>{1});
}

TEST_F(Workspaces, ShareOneDocumentAmongEqualTextsOfOneLanguage) {
    const Workspace before({.buffers = {{"a.c", "int x;\n"}, {"b.c", "int x;\r\n"}, {"c.java", "int x;\n"}}},
                           settings, job);
    const std::vector<SourceFile>& files = before.corpus().files;
    EXPECT_EQ(files[0].document, files[1].document);
    EXPECT_NE(files[0].document, files[2].document);
    const Workspace after({.buffers = {{"tests/moved.c", "int x;\n"}}}, settings, job, &before);
    EXPECT_EQ(after.corpus().files[0].document, files[0].document);
    EXPECT_EQ(after.corpus().files[0].role, Role::Test);
}

TEST_F(Workspaces, LoadAndQuoteAnEarlierRevision) {
    ASSERT_EQ(std::system("git init -q && git add . && git -c user.name=Test -c user.email=test@example.org "
                          "commit -qm Start"),
              0);
    folder.write("src/a.py", "pass\n");
    folder.write("src/new.py", "new = 1\n");
    std::filesystem::remove("src/lib/b.py");
    const Workspace then({.paths = {"git:HEAD"}}, settings, job);
    ASSERT_EQ(then.corpus().files.size(), 2);
    EXPECT_TRUE(then.text(FileId{0}).starts_with("def f(rows):\n"));
    EXPECT_EQ(then.corpus()[FileId{1}].path, "src/lib/b.py");
    EXPECT_EQ(then.path_on_disk(FileId{0}), "");
}

TEST_F(Workspaces, GiveAFileThePurposeOfItsInnermostRoot) {
    settings.against = {"src/lib"};
    EXPECT_EQ(Workspace({.paths = {"src"}}, settings, job).corpus()[FileId{1}].purpose, Purpose::Against);
    settings.against = {"src"};
    EXPECT_EQ(Workspace({.paths = {"src/lib"}}, settings, job).corpus()[FileId{1}].purpose, Purpose::Scanned);
    EXPECT_THROW(Workspace({.paths = {"src"}}, settings, job), UsageError);
}

TEST_F(Workspaces, StopWhenAsked) {
    const Workspace workspace({.paths = {"src"}}, settings, job);
    std::stop_source source;
    source.request_stop();
    Job stopped(source.get_token());
    EXPECT_THROW(Workspace({.paths = {"src"}}, settings, stopped), Cancelled);
    EXPECT_THROW(static_cast<void>(workspace.find_clones(settings, stopped)), Cancelled);
}

}  // namespace
}  // namespace clonewheel::engine
