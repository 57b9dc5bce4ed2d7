// What is left out of a folder must be what git leaves out, so git itself is the reference.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <random>
#include <string>
#include <vector>

#include "base/files.hpp"
#include "parsers/files/patterns/glob.hpp"
#include "parsers/files/walk/discover.hpp"
#include "tests/support/scratch_folder.hpp"

namespace clonewheel::files {
namespace {

using Paths = std::vector<std::string>;

class Ignoring : public ::testing::Test {
protected:
    Ignoring() {
        for (const char* name :
             {"GIT_DIR", "GIT_INDEX_FILE", "GIT_WORK_TREE", "GIT_CONFIG_GLOBAL", "XDG_CONFIG_HOME"})
            unsetenv(name);
        setenv("HOME", (folder.path() / ".git/home").c_str(), 1);
        setenv("GIT_CONFIG_NOSYSTEM", "1", 1);
    }

    static void git(const std::string& words) {
        ASSERT_EQ(std::system(("git " + words).c_str()), 0) << words;
    }

    void touch(const Paths& paths) const {
        for (const std::string& path : paths) folder.write(path, "");
    }

    static Paths listed_by_git() {
        git("ls-files -z --cached --others --exclude-standard > .git/listed");
        const std::string listed = read_file(".git/listed");
        Paths paths;
        for (std::size_t at = 0; at < listed.size(); at += paths.back().size() + 1)
            paths.emplace_back(listed.c_str() + at);
        std::ranges::sort(paths);
        return paths;
    }

    static Paths found(const std::string& root = ".", bool sources_only = false) {
        Job job;
        const Discovery discovery = discover(Paths{root}, {}, job);
        Paths paths = sources_only ? Paths() : discovery.unknown;
        for (const FoundFile& file : discovery.files) paths.push_back(file.path);
        std::ranges::sort(paths);
        return paths;
    }

    test::ScratchFolder folder;
};

class Dice {
public:
    bool one_in(unsigned chances) { return random_() % chances == 0; }
    const std::string& pick(const Paths& choices) { return choices[random_() % choices.size()]; }

    std::string path() {
        std::string path;
        while (!one_in(3) && path.size() < 12) path += pick({"a", "b", "ab", "B", "d.c", "x y"}) + "/";
        return path + pick({"a.c", "b.c", "ab.c", "A.c", "c", "1.h", "!a", "#a", "a ", "[a]", "*", "a\\", "-",
                            "]", "\xc3\xa9"});
    }

    std::string gitignore() {
        std::string text = one_in(10) ? "\xef\xbb\xbf" : "";
        do {
            text += pick({"", "", "", "", "!", "!", "/", "!/", "#", "\\", " "}) + name();
            while (one_in(3)) text += "/" + name();
            text +=
                pick({"", "", "", "", "/", "/", " ", "\\ ", "\t", "\\", "/ "}) + pick({"\n", "\n", "\r\n"});
        } while (!one_in(6));
        return one_in(4) ? text.substr(0, text.size() - 1) : text;
    }

private:
    /// Never "a**": what git makes of that depends on its version.
    std::string name() {
        if (one_in(6)) return pick({"**", "**", "***"});
        std::string name;
        do {
            const std::string part = pick({"a",
                                           "b",
                                           "ab",
                                           "B",
                                           ".c",
                                           "c",
                                           "*",
                                           "*",
                                           "*",
                                           "?",
                                           "x y",
                                           "!",
                                           "#",
                                           "\\*",
                                           "\\[a]",
                                           "\\\\",
                                           "[ab]",
                                           "[!a]",
                                           "[^b]",
                                           "[a-c]",
                                           "[c-a]",
                                           "[]a]",
                                           "[a-]",
                                           "[+-\\]]",
                                           "[a/]",
                                           "[a",
                                           "[[:alpha:]]",
                                           "[[:digit:][:upper:]]",
                                           "[[:punct:]-a]",
                                           "[[:nope:]]",
                                           "[[:a]",
                                           "\xc3\xa9"});
            if (part != "*" || !name.ends_with('*')) name += part;
        } while (one_in(3));
        return name;
    }

    std::mt19937 random_{7};
};

TEST_F(Ignoring, RandomRulesLeaveOutWhatGitLeavesOut) {
    Dice dice;
    git("init -q");
    std::size_t ignored = 0;
    constexpr int kTrees = 12;  // side by side, since starting git is most of the time
    for (int tree = 0; tree < kTrees; ++tree) {
        for (int file = 0; file < 25; ++file) touch({std::to_string(tree) + "/" + dice.path()});
    }
    const std::size_t all = found().size();
    for (int round = 0; round < 40; ++round) {
        for (int tree = 0; tree < kTrees; ++tree) {
            for (const char* below : {"", "/a", "/a/b"})
                folder.write(std::to_string(tree) + below + "/.gitignore", dice.gitignore());
        }
        const Paths expected = listed_by_git();
        Paths differences;
        std::ranges::set_symmetric_difference(found(), expected, std::back_inserter(differences));
        ASSERT_EQ(differences, Paths()) << "in round " << round;
        ignored += all + 3 * kTrees - expected.size();
    }
    EXPECT_GT(ignored, 40 * all / 10) << "the rules match too little to prove anything";
}

TEST_F(Ignoring, TrackedFilesAreNeverIgnoredInAnyKindOfIndex) {
    const std::string long_folder = "out/" + std::string(200, 'n');
    touch({"out/kept.c", "out/made.c", long_folder + "/kept.c", "out/z/later.c", "x.gen.c", "y.gen.c",
           "out2/made.c"});
    folder.write(".gitignore", "out*/\n*.gen.c\n");
    for (const std::string hash : {"sha1", "sha256"}) {
        std::filesystem::remove_all(".git");
        git("init -q --object-format=" + hash);
        git("add -f out/kept.c x.gen.c " + long_folder);
        EXPECT_EQ(found(".", true), (Paths{"out/kept.c", long_folder + "/kept.c", "x.gen.c"}));
        for (const char* change :
             {"add -f --intent-to-add out/z/later.c", "update-index --index-version 4"}) {
            git(change);
            EXPECT_EQ(found(), listed_by_git()) << hash << ", " << change;
        }
    }
}

TEST_F(Ignoring, RulesOutsideTheTreeCountInGitsOrder) {
    git("init -q");
    touch({"a.c", "b.c", "c.c", "d.c", "E.c"});
    folder.write(".git/home/.config/git/ignore", "[a-c].c\n");
    folder.write(".git/info/exclude", "!b.c\nd.c\ne.c\n");
    folder.write(".gitignore", "!d.c\n");
    EXPECT_EQ(found(".", true), (Paths{"E.c", "b.c", "d.c"}));
    folder.write(".git/home/.gitconfig", "[include]\n\tpath = more\n");
    folder.write(".git/home/more", "[Core]\n\texcludesFile = \"~/my rules\" ; why\n\tignoreCase\n");
    folder.write(".git/home/my rules", "a.c\n");
    EXPECT_EQ(found(".", true), (Paths{"b.c", "c.c", "d.c"}));
    EXPECT_EQ(found(), listed_by_git());
}

TEST_F(Ignoring, WorksInAFolderThatIsNoRepository) {
    touch({"src/a.c", "src/gen/b.c", "src/c.tmp.c"});
    folder.write(".gitignore", "/src/gen\n");
    folder.write("src/.gitignore", "*.tmp.c\n");
    EXPECT_EQ(found(".", true), Paths{"src/a.c"});
    EXPECT_EQ(found("src", true), Paths{"src/a.c"});
}

TEST_F(Ignoring, WhatTheUserNamesIsScanned) {
    git("init -q");
    touch({"third/lib/a.c", "third/lib/out/b.c"});
    folder.write(".gitignore", "*\n");
    folder.write("third/lib/.gitignore", "out\n");
    EXPECT_EQ(found("third/lib", true), Paths{"third/lib/a.c"});
    EXPECT_EQ(found("third/lib/out/b.c"), Paths{"third/lib/out/b.c"});
}

TEST_F(Ignoring, AnInnerRepositoryHasItsOwnRules) {
    git("init -q");
    git("init -q --separate-git-dir .git/inner inner");
    touch({"a.c", "inner/a.c", "inner/b.c"});
    folder.write(".gitignore", "a.c\n");
    folder.write(".git/inner/info/exclude", "b.c\n");
    EXPECT_EQ(found(), (Paths{".gitignore", "inner/a.c"}));
}

TEST(Globs, ManyStarsTakeNoExponentialTime) {
    std::string pattern;
    for (int i = 0; i < 40; ++i) pattern += "*a";
    EXPECT_FALSE(Glob(pattern + "*b*").matches(std::string(250, 'a')));
}

TEST(Globs, BracesListAlternatives) {
    EXPECT_EQ(expand_braces("{a,b}/*.{c,h}"), (Paths{"a/*.c", "a/*.h", "b/*.c", "b/*.h"}));
    EXPECT_EQ(expand_braces("{{name}}/\\{a,b}"), Paths{"{{name}}/\\{a,b}"});
}

}  // namespace
}  // namespace clonewheel::files
