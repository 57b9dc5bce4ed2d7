// What the command line cannot bring about: hostile paths, another tokenizer, and a kill in mid-write.
#include "plugin/engine/packing/pack.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <csignal>

#include "base/error.hpp"
#include "base/files.hpp"
#include "index/archive/writer.hpp"
#include "parsers/tokenizer/tokenizer.hpp"
#include "plugin/engine/packing/unpack.hpp"
#include "tests/support/scratch_folder.hpp"

namespace clonewheel::engine {
namespace {

namespace fs = std::filesystem;
using Paths = std::vector<std::string>;

class Archives : public testing::Test {
protected:
    /// x.cwa, whose files each hold `text` but no tokens.
    void write_archive(Paths paths, const std::string& text = "int a;\n",
                       unsigned tokenizer = parsers::kTokenizerVersion) {
        std::ranges::sort(paths);
        const Vocabulary vocabulary;
        archive::Writer writer(archive::Kind::Full, tokenizer, vocabulary);
        for (const std::string& path : paths)
            writer.add(
                {{{.path = path,
                   .document = share({.key = {.language = "c"}, .code = {.regions = {{{}, "c", "c"}}}})},
                  text}},
                job);
        scratch.write("x.cwa", writer.finish({}, {}, job));
    }

    static Paths files() {
        Paths all;
        for (const auto& entry : fs::recursive_directory_iterator(".")) {
            if (!entry.is_directory()) all.push_back(entry.path().string().substr(2));
        }
        std::ranges::sort(all);
        return all;
    }

    test::ScratchFolder scratch;
    Job job;
};

TEST_F(Archives, UnpackKeepsEveryPathBelowItsFolder) {
    write_archive({"../up.c", "a/../../../b.c", "./c//d/./e.c", scratch.path() / "absolute.c"});
    unpack("x.cwa", "deep/er/out", false, job);
    Paths expected{"deep/er/out/b.c", "deep/er/out/c/d/e.c", "deep/er/out/up.c", "x.cwa",
                   "deep/er/out" + scratch.path().string() + "/absolute.c"};
    std::ranges::sort(expected);
    EXPECT_EQ(files(), expected);
}

TEST_F(Archives, UnpackRefusesPathsThatNameNoFileOrClash) {
    for (Paths paths : std::vector<Paths>{{".."},
                                          {"/"},
                                          {"a/."},
                                          {"a/"},
                                          {".git/hooks/pre-commit"},
                                          {"sub/.GIT/config"},
                                          {"a.c", "../a.c"},
                                          {"a", "a-b", "a/b.c"},
                                          {std::string(5000, 'x')}}) {
        paths.emplace_back("fine.c");
        write_archive(paths);
        EXPECT_THROW(unpack("x.cwa", "out", true, job), Error) << paths[0];
        EXPECT_EQ(files(), Paths{"x.cwa"});
    }
}

TEST_F(Archives, UnpackFollowsNoLinkThatAppearsAfterItHasLooked) {
    write_archive({"src/a.c"});
    fs::create_directory("elsewhere");
    Job meddling({}, [](const Progress& progress) {
        if (progress.stage == "Restoring" && !fs::exists("out/src"))
            fs::create_directory_symlink("../elsewhere", "out/src");
    });
    EXPECT_THROW(unpack("x.cwa", "out", true, meddling), IoError);
    EXPECT_TRUE(fs::is_empty("elsewhere"));
}

TEST_F(Archives, AnUpdateTakesTokensOnlyFromTheSameTokenizer) {
    scratch.write("a.c", "int a;\n");
    pack(Paths{"a.c"}, "fresh.cwa", {}, {}, job);
    write_archive({"a.c"});
    EXPECT_EQ(pack(Paths{"a.c"}, "x.cwa", {}, {.update = true}, job).parsed, 0U);

    write_archive({"a.c"}, "int a;\n", parsers::kTokenizerVersion + 1);
    const PackResult result = pack(Paths{"a.c"}, "x.cwa", {}, {.update = true}, job);
    EXPECT_EQ(result.parsed, 1U);
    EXPECT_NE(result.note.find("another tokenizer"), std::string::npos);
    EXPECT_EQ(read_file("x.cwa"), read_file("fresh.cwa"));
}

TEST_F(Archives, APackThatIsCancelledAtAnyStageLeavesTheOldArchive) {
    scratch.write("a.c", "int a;\n");
    write_archive({"old.c"});
    const std::string old = read_file("x.cwa");
    for (const std::string_view stage : {"Packing", "Sorting", "Compressing", "Writing"}) {
        std::stop_source stop;
        Job cancelled(stop.get_token(), [&](const Progress& progress) {
            if (progress.stage == stage) stop.request_stop();
        });
        EXPECT_THROW(pack(Paths{"a.c"}, "x.cwa", {}, {}, cancelled), Cancelled) << stage;
        EXPECT_EQ(read_file("x.cwa"), old);
        EXPECT_EQ(files(), (Paths{"a.c", "x.cwa"}));
    }
}

using ArchivesDeathTest = Archives;

TEST_F(ArchivesDeathTest, AKillInMidWriteLeavesTheOldArchive) {
    scratch.write("x.cwa", "old");
    const auto write_half = [] {
        AtomicFile file("x.cwa");
        file.write("half of the new");
        std::raise(SIGKILL);
    };
    EXPECT_EXIT(write_half(), testing::KilledBySignal(SIGKILL), "");
    EXPECT_EQ(read_file("x.cwa"), "old");
}

}  // namespace
}  // namespace clonewheel::engine
