#include <gtest/gtest.h>

#include "base/error.hpp"
#include "base/files.hpp"
#include "plugin/engine/edits/replace_text.hpp"
#include "plugin/engine/settings/settings_editing.hpp"
#include "plugin/engine/workspace/workspace.hpp"
#include "tests/support/scratch_folder.hpp"

namespace clonewheel::engine {
namespace {

namespace fs = std::filesystem;
using namespace std::string_literals;

class Edits : public testing::Test {
protected:
    std::string edited(std::string_view before, std::string_view name, std::string_view value) {
        folder.write(".clonewheel.toml", before);
        return edit_setting(folder.path(), name, value).after.value_or("no file");
    }

    test::ScratchFolder folder;
};

TEST_F(Edits, AddToAListInItsOwnStyle) {
    for (const auto& [before, after] : std::vector<std::pair<std::string, std::string>>{
             {"", "exclude = [\"b\"]\n"},
             {"# ours\nall = true", "# ours\nall = true\nexclude = [\"b\"]\n"},
             {"exclude = []\n", "exclude = [\"b\"]\n"},
             {"exclude = 'é' # why\n", "exclude = ['é', \"b\"] # why\n"},
             {"exclude = [ \"]#\\\"\" ] # why\n", "exclude = [ \"]#\\\"\", \"b\" ] # why\n"},
             {"exclude = ['a', 'b']\n", "exclude = ['a', 'b']\n"},
             {"exclude = [\n\t'a', # it's ]\n]\n", "exclude = [\n\t'a', # it's ]\n\t\"b\",\n]\n"},
             {"exclude = [\r\n  'a' # x\r\n]\r\n", "exclude = [\r\n  'a', # x\r\n  \"b\"\r\n]\r\n"},
             {"exclude = [\n  '''a''']\n", "exclude = [\n  '''a''', \"b\"]\n"},
             {"\xef\xbb\xbf[extension]\ninc = 'c'\n",
              "\xef\xbb\xbf"
              "exclude = [\"b\"]\n\n[extension]\ninc = 'c'\n"},
             {"all = true # x\n\n[extension]\n", "all = true # x\nexclude = [\"b\"]\n\n[extension]\n"}})
        EXPECT_EQ(edited(before, "exclude", "b"), after);
}

TEST_F(Edits, AddAPairInEachFormOfTable) {
    for (const auto& [before, after] : std::vector<std::pair<std::string, std::string>>{
             {"treat-as = ['a=test']", "treat-as = ['a=test', \"b=test\"]"},
             {"treat-as = {}", "treat-as = {\"b\" = \"test\"}"},
             {"treat-as = { z = 'test', a = 'test' }",
              "treat-as = { z = 'test', a = 'test', \"b\" = \"test\" }"},
             {"treat-as = { b = 'product' }", "treat-as = { b = \"test\" }"},
             {"treat-as.a = 'test'\n", "treat-as.a = 'test'\ntreat-as.\"b\" = \"test\"\n"},
             {"[treat-as] # x\n", "[treat-as] # x\n\"b\" = \"test\"\n"},
             {"[treat-as]\n  'a' = 'test'\n[extension]\n",
              "[treat-as]\n  'a' = 'test'\n  \"b\" = \"test\"\n[extension]\n"}})
        EXPECT_EQ(edited(before, "treat-as", "b=test"), after);
}

TEST_F(Edits, SetAValueOrSayWhyNot) {
    EXPECT_EQ(edited("minimum-tokens   = 80# x\n", "min-tokens", "9"), "minimum-tokens   = 9# x\n");
    EXPECT_EQ(edited("all = false", "all", "true"), "all = true");
    EXPECT_EQ(edited("baseline = \"\"\n", "baseline", "b"), "baseline = \"b\"\n");
    EXPECT_THROW(edited("", "min-tokens", "many"), UsageError);
    EXPECT_THROW(edited("exclude = [", "exclude", "b"), UsageError);
    EXPECT_THROW(edited("[exclude]\n", "exclude", "b"), UsageError);
}

TEST_F(Edits, AGlobLeavesOutJustItsFolder) {
    folder.write("kept/a/x.c", "int x;\n");
    for (const std::string name : {"a/", "*/", "[k]ept/", "{kept,b}/", "b,kept/", "\"\\ \t/", "é\xff\n/"}) {
        folder.write(name + "x.c", "int x;\n");
        apply_edits({{edit_setting(folder.path(), "exclude", glob_for(name))}});
        Job job;
        const Workspace workspace({.paths = {"."}}, load_settings("."), job);
        ASSERT_EQ(workspace.corpus().files.size(), 1) << name;
        EXPECT_EQ(workspace.corpus().files[0].path, "kept/a/x.c");
    }
}

TEST_F(Edits, KeepTheEncodingAndTheLineEnds) {
    const std::vector<Replacement> second_word{{{{2, 3}, {2, 4}}, "y\nz"}};
    EXPECT_EQ(replace_text("a\n\U0001F4B0 x\r\n", second_word, "f"), "a\n\U0001F4B0 y\r\nz\r\n");
    EXPECT_EQ(replace_text("a\r\xe9 x", second_word, "f"), "a\r\xe9 y\rz");
    EXPECT_EQ(replace_text("ééé\n\xe9 x", second_word, "f"), "ééé\n\xe9 y\nz");
    EXPECT_EQ(replace_text("\xff\xfe\n\0\xe9\0 \0x\0"s, second_word, "f"),
              "\xff\xfe\n\0\xe9\0 \0y\0\n\0z\0"s);
    EXPECT_THROW((void)replace_text("\xe9", std::vector<Replacement>{{{{1, 1}, {1, 1}}, "λ"}}, "f"),
                 UsageError);
}

TEST_F(Edits, AreTakenBackOnlyWhileNobodyElseHasWritten) {
    folder.write("real", "old");
    fs::permissions("real", fs::perms::owner_all);
    fs::create_symlink("real", "link");
    const std::vector<FileEdit> edits{{"link", "old", "new"}, {"made", std::nullopt, "new"}};
    apply_edits(edits);
    EXPECT_EQ(read_file("real"), "new");
    EXPECT_EQ(fs::status("real").permissions(), fs::perms::owner_all);

    folder.write("real", "theirs");
    EXPECT_THROW(apply_edits(inverse_of(edits)), IoError);
    EXPECT_EQ(read_file("real") + read_file("made"), "theirsnew");
    folder.write("real", "new");
    apply_edits(inverse_of(edits));
    EXPECT_EQ(read_file("link"), "old");
    EXPECT_FALSE(fs::exists("made"));
}

}  // namespace
}  // namespace clonewheel::engine
