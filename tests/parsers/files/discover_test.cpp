#include "parsers/files/walk/discover.hpp"

#include <gtest/gtest.h>
#include <sys/stat.h>

#include "base/error.hpp"
#include "tests/support/scratch_folder.hpp"

namespace clonewheel::files {
namespace {

namespace fs = std::filesystem;
using Paths = std::vector<std::string>;

class Discovering : public ::testing::Test {
protected:
    void add(const Paths& paths) const {
        for (const std::string& path : paths) folder.write(path, "int x;\n");
    }

    Paths files(const Paths& roots = {"."}) {
        Job job;
        last = discover(roots, options, job);
        Paths paths;
        for (const FoundFile& file : last.files) paths.push_back(file.path);
        return paths;
    }

    Paths without(const std::string& glob, const std::string& root = ".") {
        options.excludes = {glob};
        return files({root});
    }

    test::ScratchFolder folder;
    Options options;
    Discovery last;
};

TEST_F(Discovering, APathIsTheArgumentAsTypedAndTheWayBelowIt) {
    add({"src/a.c"});
    for (const char* root : {".", "./", "src", "src/", ".//src//", "./src/a.c"})
        EXPECT_EQ(files({root}), Paths{"src/a.c"}) << root;
    EXPECT_EQ(files({"src/../src"}), Paths{"src/../src/a.c"});
    EXPECT_EQ(files({folder.path()}), Paths{folder.path() / "src/a.c"});
    EXPECT_THROW(files({"nowhere"}), IoError);
}

TEST_F(Discovering, AnyNameWorksAndTheOrderIsByBytes) {
    const Paths names{"-.c", ".hidden/A.C", "a b.c", "a\\b.c", "line\nbreak.c", "\xff\xfe.c"};
    add(names);
    EXPECT_EQ(files(), names);
}

TEST_F(Discovering, AFileCountsOnceAndGoesByItsOwnName) {
    add({"lib/real.c"});
    fs::create_symlink("lib/real.c", "a.c");
    fs::create_symlink("lib", "alias");
    fs::create_symlink("..", "lib/loop");
    fs::create_symlink("self", "self");
    fs::create_hard_link("lib/real.c", "lib/twin.c");
    EXPECT_EQ(files({".", "lib", "lib/real.c", "alias"}), Paths{"lib/real.c"});
    EXPECT_EQ(last.files[0].root, 0);
    EXPECT_TRUE(last.skipped.empty());
}

TEST_F(Discovering, LinksLeadOutOfTheFolderButNotAboveIt) {
    add({"app/a.c", "shared/b.c", "other/c.c", ".git/hooks/d.c"});
    fs::create_symlink("../shared", "app/one");
    fs::create_symlink("../shared", "app/two");
    fs::create_symlink("..", "app/up");
    fs::create_symlink("../.git/hooks", "app/hooks");
    EXPECT_EQ(files({"app"}), (Paths{"app/a.c", "app/one/b.c"}));
}

TEST_F(Discovering, NeverEntersGitsFolder) {
    add({".git/a.c", "sub/.git/b.c"});
    options.no_ignore = true;
    EXPECT_EQ(files({".", ".git", "sub/.git/b.c"}), Paths());
}

TEST_F(Discovering, SaysWhatItLeavesOut) {
    add({"large.c", "notes.txt"});
    ASSERT_EQ(mkfifo("pipe.c", 0600), 0);
    ASSERT_EQ(mkfifo("pipe", 0600), 0);  // opening either would never return
    fs::create_symlink("gone.c", "broken.c");
    options.max_file_size = 6;
    EXPECT_EQ(files(), Paths());
    const std::vector<SkippedFile> expected{{"broken.c", "unreadable: No such file or directory"},
                                            {"large.c", "too large"},
                                            {"pipe.c", "not a regular file"}};
    EXPECT_EQ(last.skipped, expected);
    EXPECT_EQ(last.unknown, (Paths{"notes.txt", "pipe"}));
    options.max_file_size = 7;
    EXPECT_EQ(files(), Paths{"large.c"});
}

TEST_F(Discovering, TellsLanguagesByExtensionThenByShebang) {
    add({"a.c", "b.INC", "c.tpl.c"});
    folder.write("tool", "\xef\xbb\xbf#!/usr/bin/env python3\r\n");
    options.extensions = {{"inc", "cpp"}, {"tpl.c", "java"}};
    ASSERT_EQ(files().size(), 4);
    Paths languages;
    for (const FoundFile& file : last.files) languages.push_back(file.language->name);
    EXPECT_EQ(languages, (Paths{"c", "cpp", "java", "python"}));
    options.languages = {"python", "c"};
    EXPECT_EQ(files(), (Paths{"a.c", "tool"}));
}

TEST_F(Discovering, ExcludesAreLinesOfAGitignore) {
    add({"p/a.c", "p/gen/b.c", "p/lib/gen/c.h"});
    EXPECT_EQ(without("gen"), Paths{"p/a.c"});
    EXPECT_EQ(without("**/gen/**"), Paths{"p/a.c"});
    EXPECT_EQ(without("*.{c,h}"), Paths());
    for (const char* glob : {"p/gen", "./p/gen/", "gen/*", "/gen"})
        EXPECT_EQ(without(glob, "p"), (Paths{"p/a.c", "p/lib/gen/c.h"})) << glob;
    EXPECT_EQ(without("gen", "p/gen/b.c"), Paths());
    options.excludes = {"*.c", "!b.c"};
    EXPECT_EQ(files(), (Paths{"p/gen/b.c", "p/lib/gen/c.h"}));
}

TEST_F(Discovering, ExcludesOfAProjectHoldFromAnyFolder) {
    add({"src/a.c", "src/gen/b.c"});
    options.project = fs::canonical(".");
    fs::current_path("src");
    EXPECT_EQ(without("src/gen"), Paths{"a.c"});
    EXPECT_EQ(without("src/gen", "gen/b.c"), Paths());
}

TEST_F(Discovering, TheFoldersAboveAnAbsoluteArgumentExcludeNothing) {
    add({"build/p/a.c", "build/p/build/b.c"});
    const std::string root = folder.path() / "build/p";
    EXPECT_EQ(without("**/build/**", root), Paths{root + "/a.c"});
    EXPECT_EQ(without(root + "/build", root), Paths{root + "/a.c"});
}

TEST_F(Discovering, FiltersFilesThatWereNotWalkedTo) {
    options.excludes = {"vendor"};
    options.languages = {"c"};
    EXPECT_TRUE(admits(options, "src/a.c", "c"));
    EXPECT_FALSE(admits(options, "src/a.py", "python"));
    EXPECT_FALSE(admits(options, "src/vendor/x/a.c", "c"));
}

}  // namespace
}  // namespace clonewheel::files
