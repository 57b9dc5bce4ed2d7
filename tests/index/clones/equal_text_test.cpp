// Equal names and values prove a copy, whatever its shape.
#include <fmt/format.h>
#include <gtest/gtest.h>

#include "tests/index/clones/project.hpp"

namespace clonewheel::clones {
namespace {

/// A line for each of twelve numbers from `first` on, which stand for `{0}` in the pattern.
std::string dozen(std::string_view pattern, int first = 0) {
    std::string text;
    for (int number = first; number < first + 12; ++number)
        text += fmt::format(fmt::runtime(pattern), number) + "\n";
    return text;
}

struct Surroundings {
    std::string head;
    std::string tail;
};

/// Two files that hold the same twelve lines from their second on, and two that have other names there.
void expect_found_only_if_equal(const std::string& extension, std::string_view pattern,
                                const Surroundings& one, const Surroundings& other) {
    const auto places_with = [&](int first) {
        return Project()
            .add("a." + extension, one.head + "\n" + dozen(pattern) + one.tail)
            .add("b." + extension, other.head + "\n" + dozen(pattern, first) + other.tail)
            .places();
    };
    EXPECT_EQ(places_with(0), Places{fmt::format("a.{0}:2-13 b.{0}:2-13", extension)}) << pattern;
    EXPECT_EQ(places_with(50), Places{}) << pattern;
}

TEST(EqualText, ARunOfFields) {
    expect_found_only_if_equal("java", "private final Part{0} part{0};", {"class A {", "void f() {} }"},
                               {"class B extends C {", "static {} }"});
}

TEST(EqualText, ARunOfLikeConditions) {
    expect_found_only_if_equal("c", "if (form.has{0}) send(form.value{0}, {0});",
                               {"void f(int a) {", "g(); }"}, {"int h() {", "return 0; }"});
}

TEST(EqualText, RowsOfATableInUnlikeObjects) {
    expect_found_only_if_equal("js", "key{0}: ['text {0}', {0}],", {"const a = { first() {},", "...rest }"},
                               {"f({ ...base,", "[last]: 1 })"});
}

TEST(EqualText, PartOfAChainOfAttributesOrOfArguments) {
    expect_found_only_if_equal("kt", ".with{0}(part{0}, {0})", {"val a = create()", "?.build()"},
                               {"val b = all[0]", "!!"});
    expect_found_only_if_equal("jsx", "key{0}={{state.value{0}}}", {"a = <A", "/>"},
                               {"b = <B {...c}", ">d</B>"});
    expect_found_only_if_equal("py", "key{0}=form.value{0},", {"send(*first,", "**rest)"},
                               {"a = keep(", ")"});
}

TEST(EqualText, RowsOfZerosAreEqualByChance) {
    const std::string zeros = dozen("0, 0, 0, 0, 0, 0,");
    EXPECT_EQ(Project()
                  .add("a.c", "int a[] = {1,\n" + zeros + "};")
                  .add("b.c", "char b[] = {\n" + zeros + "2};")
                  .places(),
              Places{});
}

TEST(EqualText, ListsOfExportedNamesCountAsImports) {
    const std::string names = dozen("first{0}, second{0}, third{0},");
    const std::string strings = dozen("'first{0}', 'second{0}', 'third{0}',");
    Project project;
    for (const std::string file : {"a", "b"}) {
        project.add(file + ".js", "export {\n" + names + "}\n");
        project.add(file + ".py", "__all__ = [\n" + strings + "]\n");
    }
    EXPECT_EQ(project.places(), Places{});
}

TEST(EqualText, APrototypeIsNoCloneOfItsDefinition) {
    const std::string head = "int draw(\n" + dozen("const struct part{0} *part{0},") + "int last)";
    Project project;
    project.add("a.c", head + " { return last; }").add("a.h", head + ";");
    EXPECT_EQ(project.places(), Places{});
    EXPECT_EQ(project.add("b.h", head + ";").places(), Places{"a.h:1-14 b.h:1-14"});
}

TEST(EqualText, AMethodCopiedWithoutItsAnnotationIsWhole) {
    const std::string method = R"(int sum$(List<Item> items$, int most$) {
        int total$ = 0;
        for (Item item$ : items$)
            total$ += item$.price$(most$) * item$.count$ - item$.rebate$[0];
        return total$ > most$ ? most$ : total$;
    })";
    EXPECT_EQ(Project()
                  .add("A.java", "class A { int a;\n@Override\n" + named(method, "a") + "\nint b; }")
                  .add("B.java", "class B {\n" + named(method, "b") + "\n}")
                  .places(),
              Places{"A.java:3-8 B.java:2-7"});
}

}  // namespace
}  // namespace clonewheel::clones
