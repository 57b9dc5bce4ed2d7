// Valid code that a grammar misreads does not spoil the rest of its file.
#include <gtest/gtest.h>

#include "tests/parsers/tokenizer/support.hpp"

namespace clonewheel::parsers {
namespace {

/// The sound code must get the tokens and units that it has alone.
void expect_unspoiled(std::string_view language, std::initializer_list<std::string> rare,
                      const std::string& sound) {
    const std::string alone = with_units(sound, language);
    for (const std::string& before : rare) {
        const std::string both = with_units(std::string(before).append("\n").append(sound), language);
        EXPECT_TRUE(both.ends_with(alone)) << both;
    }
}

TEST(Recovery, AnAmpersandInJsxText) {
    for (const char* language : {"javascript", "typescript"}) {
        expect_unspoiled(language,
                         {"const a = () => <p>Terms & conditions</p>", "b = <a href=\"?x&y\">R&D</a>"},
                         "function f(c) {\n  return <i>{c & 1}</i>\n}\n");
    }
}

TEST(Recovery, RareHereDocuments) {
    expect_unspoiled("bash",
                     {"cat <<A <<B\n(\nA\n\"\nB", "cat <<''\nit's\n", "<<END cat\nit's\nEND",
                      "cat <<A; cat <<-'B'\n(\nA\n\t`\n\tB"},
                     "f() {\n  echo \"$1\"\n}\n");
    expect_unspoiled("ruby", {"a = <<A\n#{<<B}\nit's\nB\nA"}, "def f(a)\n  a + 1\nend\n");
}

TEST(Recovery, SoftKeywordsAreNamesWhereTheyModifyNothing) {
    EXPECT_EQ(spelled("fn f() { let raw = &raw; default(union) }", "rust"),
              "fn %f ( ) { let %raw = & %raw ; %default ( %union ) }");
    EXPECT_EQ(spelled("open class A { fun f() { open(data) } }", "kotlin"),
              "open class %A { fun %f ( ) { %open ( %data ) } }");
    EXPECT_EQ(spelled("partial class A { void F() { async = partial; } }", "csharp"),
              "partial class %A { %void %F ( ) { %async = %partial ; } }");
}

TEST(Recovery, ALineWithinBracketsMayHaveAnyIndentation) {
    EXPECT_EQ(with_units("def f():\n    if a:\n        b = (c.\n d)\n        g(b)\n", "python"),
              with_units("def f():\n    if a:\n        b = (c.\n          d)\n        g(b)\n", "python"));
}

TEST(Recovery, ABackslashJoinsTheHalvesOfAName) {
    EXPECT_EQ(spelled("int cou\\\nnt = count;", "c"), "%int %count = %count ;");
}

TEST(Recovery, NamesInAnyScript) {
    EXPECT_EQ(with_units("fun 合计(数量: Int) {\n    println(数量)\n}\n", "kotlin"),
              "«fun %合计 ( %数量 : %Int ) {\n‹%println ( %数量 )›\n}»");
}

TEST(Recovery, AnErrorStaysInItsParagraph) {
    expect_unspoiled("python", {"def broken(a):\n    b = [1,\n    c = 1\n    return c\n"},
                     "def f(a):\n    return g(a)\n");
}

}  // namespace
}  // namespace clonewheel::parsers
