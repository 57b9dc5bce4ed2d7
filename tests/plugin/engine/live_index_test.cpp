#include "plugin/engine/live_index.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <filesystem>
#include <map>
#include <random>
#include <thread>

#include "base/error.hpp"
#include "tests/support/described_findings.hpp"
#include "tests/support/scratch_folder.hpp"

namespace clonewheel::engine {
namespace {

using Lines = std::vector<std::string>;

/// Writes and edits code that is made from a few statements, so that much of it matches, in every way.
class Author {
public:
    explicit Author(unsigned seed) : random_(seed) {}

    std::size_t below(std::size_t limit) { return random_() % limit; }
    template <class Items>
    auto& one_of(Items& items) {
        return *std::next(std::begin(items), static_cast<std::ptrdiff_t>(below(std::size(items))));
    }

    Lines function() {
        Lines lines{filled("int @(int @, int @) {")};
        const std::size_t first = below(kStatements.size());
        for (std::size_t count = 2 + below(9), at = 0; at < count; ++at)
            lines.push_back(
                filled(below(5) == 0 ? one_of(kStatements) : kStatements[(first + at) % kStatements.size()]));
        lines.emplace_back("}");
        return lines;
    }

    /// `other` is a file to copy from.
    void edit(Lines& lines, const Lines& other) {
        const auto at = lines.begin() + static_cast<std::ptrdiff_t>(below(lines.size() + 1));
        switch (below(8)) {
        case 0:
            return insert(lines, lines.end(), function());
        case 1:
            return insert(lines, at, {filled(one_of(kStatements))});
        case 2:
            return insert(lines, at, {one_of(kOddLines)});
        case 3:
            return static_cast<void>(lines.erase(at, std::min(at + 1, lines.end())));
        case 4:
            return insert(lines, at, Lines(2 + below(12), filled(one_of(kStatements))));
        case 5:
            return insert(lines, at, piece_of(other));
        default:
            return insert(lines, lines.end(), renamed(piece_of(other)));
        }
    }

private:
    static constexpr std::array kNames{"min_x", "min_y", "total", "count", "width", "height"};
    static constexpr std::array kStatements{"if (@ > @) { @ = @ - 1; }",
                                            "for (int i = 0; i < @; i++) { @ += g(i, @); }",
                                            "while (@ != 0) { h(&@); @ >>= 2; }",
                                            "@ = min_x * min_x + f(min_x, min_x);",
                                            "int table[] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, "
                                            "15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, #};",
                                            "if (@ == # && @ == #) return @;",
                                            "@.left = @[#] / (@ + #);"};
    static constexpr std::array kOddLines{
        "{", "}", "", "// clonewheel:off", "// clonewheel:on", "do { goto out; } while (0);"};

    static void insert(Lines& lines, Lines::iterator at, const Lines& more) {
        lines.insert(at, more.begin(), more.end());
    }

    /// With a name for each `@`, which is mostly the same at the same place, and a digit for each `#`.
    std::string filled(std::string_view pattern) {
        std::string line;
        for (std::size_t at = 0; at < pattern.size(); ++at) {
            if (pattern[at] == '@') {
                line += kNames[(below(12) == 0 ? below(kNames.size()) : at) % kNames.size()];
            } else {
                line += pattern[at] == '#' ? static_cast<char>('1' + below(2)) : pattern[at];
            }
        }
        return line;
    }

    /// From the start of a function, for one function or several.
    Lines piece_of(const Lines& lines) {
        auto begin = lines.begin() + static_cast<std::ptrdiff_t>(below(lines.size() + 1));
        while (begin != lines.begin() && begin[-1] != "}") --begin;
        auto end = begin;
        while (end != lines.end() && (*end++ != "}" || below(3) == 0)) continue;
        return {begin, end};
    }

    /// Now and then a use is forgotten.
    Lines renamed(Lines lines) {
        for (std::string& line : lines) {
            for (std::size_t at = 0; (at = line.find("min_x", at)) != std::string::npos; ++at) {
                if (below(8) != 0) line.replace(at, 5, "max_z");
            }
        }
        return lines;
    }

    std::mt19937 random_;
};

std::string text_of(const Lines& lines) {
    std::string text;
    for (const std::string& line : lines) text += line + '\n';
    return text;
}

class LiveIndexes : public testing::Test {
protected:
    LiveIndexes() { folder.write("src/README", ""); }

    static std::string described(const Snapshot& snapshot) {
        return test::described(snapshot.workspace->corpus(), snapshot.findings);
    }
    std::string scanned(const std::vector<Buffer>& buffers = {}) {
        const Workspace fresh({.paths = {"src"}, .buffers = buffers, .may_be_empty = true}, settings, job);
        return test::described(fresh.corpus(), fresh.find_clones(settings, job));
    }
    std::unique_ptr<LiveIndex> opened() {
        return std::make_unique<LiveIndex>(Inputs{.paths = {"src"}, .may_be_empty = true}, settings);
    }

    test::ScratchFolder folder;
    Settings settings;
    Job job;
};

class RandomEdits : public LiveIndexes, public testing::WithParamInterface<unsigned> {
protected:
    RandomEdits() {
        const std::array<std::pair<const char*, const char*>, 8> variants{{{"min-lines", "1"},
                                                                           {"identifiers", "any"},
                                                                           {"identifiers", "same"},
                                                                           {"literals", "same"},
                                                                           {"near-miss", "true"},
                                                                           {"role", "product"},
                                                                           {"against", "src/tests"},
                                                                           {"subtract", "src/tests"}}};
        folder.write("src/tests/fixed.c", text_of(author.function()));
        set(settings, "min-tokens", std::array{"50", "90", "25", "12", "30"}[GetParam() % 5]);
        set(settings, "bugs", "possible");
        settings.threads = 1;  // on so little code, threads mostly wait for each other
        if (const std::size_t variant = GetParam() % 12; variant < variants.size())
            set(settings, variants[variant].first, variants[variant].second);
    }

    /// Edits a file or a buffer, makes or removes a file, or closes a buffer.
    void change(LiveIndex& index) {
        const std::string path = fmt::format("src/{}{}.{}", author.below(5) == 0 ? "tests/" : "",
                                             author.below(6), author.below(6) == 0 ? "java" : "c");
        const std::size_t kind = author.below(10);
        if (kind == 0) {
            buffers.erase(path);
            return index.drop_buffer(path);
        }
        if (kind == 1) {
            std::filesystem::remove(path);
            return index.disk_changed();
        }
        Lines& lines = files[path];
        if (lines.empty()) lines = author.function();
        author.edit(lines, Lines(author.one_of(files).second));
        if (kind < 6) return index.set_buffer(path, buffers[path] = text_of(lines));
        folder.write(path, text_of(lines));
        index.disk_changed();
    }

    Author author{GetParam()};
    std::map<std::string, Lines> files;
    std::map<std::string, std::string> buffers;
};

TEST_P(RandomEdits, GiveWhatAFreshScanGives) {
    const auto index = opened();
    std::size_t classes = 0;
    for (int round = 0; round < 30; ++round) {
        for (std::size_t count = round == 0 ? 30 : 1 + author.below(5) / 3; count > 0; --count)
            change(*index);
        std::vector<Buffer> unsaved;
        unsaved.reserve(buffers.size());
        for (const auto& [path, bytes] : buffers) unsaved.push_back({path, bytes, true});
        const auto snapshot = index->update(job);
        ASSERT_EQ(described(*snapshot), scanned(unsaved)) << "round " << round;
        classes += snapshot->findings.classes.size();
    }
    EXPECT_GT(classes, 0);
}

INSTANTIATE_TEST_SUITE_P(Seeds, RandomEdits, testing::Range(0U, 12U));

constexpr const char* kSum = "def f(rows):\n    for row in rows:\n        show(row)\n        count(row)\n";

TEST_F(LiveIndexes, TakeInAChangeWhoseUpdateWasCancelled) {
    settings.clones = {.min_tokens = 10, .min_lines = 1};
    folder.write("src/a.py", kSum);
    const auto index = opened();
    EXPECT_TRUE(index->update(job)->findings.classes.empty());
    for (const std::string_view stage : {"Finding files", "Parsing", "Matching"}) {
        folder.write(fmt::format("src/{}.py", stage), kSum);
        index->disk_changed();
        std::stop_source stop;
        Job cancelled(stop.get_token(), [&](const Progress& progress) {
            if (progress.stage == stage) stop.request_stop();
        });
        EXPECT_THROW(static_cast<void>(index->update(cancelled)), Cancelled) << stage;
        EXPECT_EQ(described(*index->update(job)), scanned()) << stage;
    }
    EXPECT_EQ(index->update(job)->findings.classes.at(0).occurrences.size(), 4);
}

TEST_F(LiveIndexes, GiveTheSameSnapshotUntilAFileChanges) {
    folder.write("src/a.py", "a = 1\n");
    const auto index = opened();
    const auto first = index->update(job);
    index->disk_changed();
    EXPECT_EQ(index->update(job), first);
    folder.write("src/a.py", "b = 2\n");
    index->disk_changed();
    EXPECT_EQ(index->update(job)->workspace->text(FileId{0}), "b = 2\n");
}

TEST_F(LiveIndexes, ReadAnOldFileAgainOnlyIfItWasWritten) {
    folder.write("src/a.py", "a = 1\n");
    while (files::disk().status_of("src/a.py").stamp == 0)
        std::this_thread::sleep_for(std::chrono::milliseconds(50));
    const auto index = opened();
    static_cast<void>(index->update(job));
    index->disk_changed();
    Job watched({}, [](const Progress& progress) { EXPECT_NE(progress.stage, "Parsing"); });
    static_cast<void>(index->update(watched));

    const auto time = std::filesystem::last_write_time("src/a.py");
    folder.write("src/a.py", "b = 2\n");
    std::filesystem::last_write_time("src/a.py", time);
    index->disk_changed();
    EXPECT_EQ(index->update(job)->workspace->text(FileId{0}), "b = 2\n");
}

TEST_F(LiveIndexes, FollowTheSettings) {
    folder.write("src/a.py", kSum);
    folder.write("src/b.py", kSum);
    const auto index = opened();
    EXPECT_TRUE(index->update(job)->findings.classes.empty());
    settings.clones = {.min_tokens = 10, .min_lines = 1};
    index->set_settings(settings);
    EXPECT_EQ(index->update(job)->findings.classes.size(), 1);
    set(settings, "exclude", "b.py");
    index->set_settings(settings);
    EXPECT_EQ(index->update(job)->workspace->corpus().files.size(), 1);
}

TEST_F(LiveIndexes, LeaveOutTheBufferOfAnIgnoredFileAndFindThatOfALinkedOne) {
    folder.write("src/.gitignore", "made.py\n");
    folder.write("src/made.py", kSum);
    folder.write("elsewhere/real.py", kSum);
    std::filesystem::create_symlink("../elsewhere/real.py", "src/link.py");
    const auto index = opened();
    index->set_buffer("src/made.py", "a = 1\n");
    index->set_buffer("elsewhere/real.py", "b = 2\n");
    const auto workspace = index->update(job)->workspace;
    ASSERT_EQ(workspace->corpus().files.size(), 1);
    EXPECT_EQ(workspace->corpus().files[0].path, "src/link.py");
    EXPECT_EQ(workspace->text(FileId{0}), "b = 2\n");
}

}  // namespace
}  // namespace clonewheel::engine
