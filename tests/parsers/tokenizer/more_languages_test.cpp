// Objective-C, Groovy and Dart are read largely by code of our own. Their samples show the usual constructs,
// and these tests hold the cases where one sign has two meanings, and what Zig, R and HCL need besides.
#include <gtest/gtest.h>

#include <algorithm>

#include "tests/parsers/tokenizer/support.hpp"

namespace clonewheel::parsers {
namespace {

TEST(ObjectiveC, ReadsPlainCAsCDoes) {
    const auto sample = std::ranges::find(samples(), language_named("c"), &Sample::language);
    ASSERT_NE(sample, samples().end());
    for (const std::string& text :
         {sample->text,
          std::string(
              "int f(T *self, int in, int id) { return self->a[(int)in] ^ b[in ? id : 1][sizeof id]; }"),
          std::string("int a = b - (c), d = -e;")})
        EXPECT_EQ(with_units(text, "objc"), with_units(text, "c"));
}

TEST(ObjectiveC, ReadsPlainCppAsCppDoes) {
    const auto sample = std::ranges::find(samples(), language_named("cpp"), &Sample::language);
    ASSERT_NE(sample, samples().end());
    EXPECT_EQ(with_units(sample->text, "objcpp"), with_units(sample->text, "cpp"));
}

TEST(ObjectiveC, IsRecognizedInAHeader) {
    const char* const header = "@interface A : B\n- (void)run:(int)times;\n@end";
    EXPECT_EQ(with_units(header, "c"),
              "‹@ interface %A : %B\n‹- ( %void ) %.run : ( %int ) %times ;›\n@ end›");
    EXPECT_EQ(spelled("/** @interface */ int end = a[nil];", "c"), "%int %end = %a [ %nil ] ;");
}

TEST(ObjectiveC, TellsSelectorsFromCastsAndConditions) {
    EXPECT_EQ(spelled("[(id)a b:(int)c]", "objc"), "[ ( %id ) %a %.b : ( %int ) %c ]");
    EXPECT_EQ(spelled("[f(a) b:c ? (T)d : e g:h]", "objc"),
              "[ %f ( %a ) %.b : %c ? ( %T ) %d : %e %.g : %h ]");
    EXPECT_EQ(spelled("return [(a ?: b) c];", "objc"), "return [ ( %a ? : %b ) %.c ] ;");
}

TEST(ObjectiveC, KeepsItsMethodsAmongMacros) {
    EXPECT_EQ(
        with_units("BEGIN\n@implementation A\nSINGLETON(A)\n- (void)b API(1) { c(); }\nDONE\n@end", "objc"),
        "%BEGIN\n‹@ implementation %A\n%SINGLETON ( %A )\n"
        "«- ( %void ) %.b %API ( § ) { ‹%c ( ) ;› }»\n%DONE\n@ end›");
}

TEST(Groovy, TellsASlashyStringFromADivision) {
    EXPECT_EQ(spelled("a = b / c / d", "groovy"), "%a = %b / %c / %d");
    EXPECT_EQ(spelled("a = f(/'b\\//, $/c/d/$) / 2", "groovy"), "%a = %f ( § , § ) / §");
}

TEST(Groovy, TellsAMethodFromACallWithAClosure) {
    EXPECT_EQ(with_units("void run(a) { stage(a) { b() } }", "groovy"),
              "«%void %run ( %a ) { ‹%stage ( %a ) { ‹%b ( )› }› }»");
    EXPECT_EQ(with_units("return find(a) { b }", "groovy"), "‹return %find ( %a ) { ‹%b› }›");
}

TEST(Groovy, EndsAStatementWithItsLineUnlessItGoesOn) {
    EXPECT_EQ(
        with_units("a = b +\n c\n .d()\ne = f as List<G>\nh++\nif (i)\n j()\nk()", "groovy"),
        "‹%a = %b +\n%c\n. %.d ( )›\n‹%e = %f as %List < %G >›\n‹%h ++›\n‹if ( %i )\n%j ( )›\n‹%k ( )›");
}

TEST(Braces, AnOpenStringOrBracketSpoilsLittle) {
    EXPECT_EQ(with_units("a = 'b\nc()", "groovy"), "‹%a = §›\n‹%c ( )›");
    EXPECT_EQ(with_units("f() { g(; }\nh() { i(); }", "dart"),
              "«%f ( ) { %g ( ; }»\n«%h ( ) { ‹%i ( ) ;› }»");
}

TEST(Braces, NestToAnyDepth) {
    constexpr std::size_t kDepth = 5000;
    EXPECT_EQ(tokens_of(repeated("{a ", kDepth) + repeated("}", kDepth), "groovy").size(), 3 * kDepth);
    EXPECT_EQ(tokens_of(repeated("'${", kDepth) + repeated("}'", kDepth), "dart").size(), 4 * kDepth);
}

TEST(Zig, TestBlocksAreTests) {
    const TokenStream code = tokens_of("fn tested() void {}\ntest \"a\" { b(); }\nconst testing = 1;", "zig");
    EXPECT_EQ(code.tests, (std::vector<TokenRange>{{7, 15}}));
}

TEST(Hcl, ANoBreakSpaceIsSpacing) {
    EXPECT_EQ(spelled("a\u00a0= [\u00a01]\n", "hcl"), "%.a = [ § ]");
}

TEST(MoreLanguages, FormattingDoesNotCount) {
    struct TwoLayouts {
        const char* language;
        const char* one;
        const char* other;
    };
    for (const auto& [language, one, other] : std::initializer_list<TwoLayouts>{
             {"objc", R"(a = @[@"b c", @{d: e}];)", "a = @[@\"b \"\n @\"c\", @{d: e,},];"},
             {"zig", "fn f(a: A) void { g(.{ a, b }); }", "fn f(\n a: A,\n) void { g(.{ a, b, },); }"},
             {"zig", "const a = switch (b) { 1, 2 => c };", "const a = switch (b) { 1, 2, => c, };"},
             {"r", "a <- 1; if (a) f(a) else g('b')", "a <- 1\nif (a) {\n f(a)\n} else {\n g(\"b\")\n}"},
             {"r", "f <- function(a) for (b in a) g(b)", "f <- function(a) {\n for (b in a) {\n g(b)\n }\n}"},
             {"hcl", "a = { b = [1, 2], c = 3 }\n", "a = {\n b = [\n 1,\n 2,\n ]\n c = 3\n}\n"},
             {"groovy", "a = [1, 2]; f(a);", "a = [1, 2,]\nf(a)"},
             {"dart", "f(a, {b}) => g([a], c: b);", "f(a, {b,}) => g([a,], c: b,);"},
         })
        EXPECT_EQ(spelled(one, language), spelled(other, language)) << language << ": " << other;
    EXPECT_NE(spelled("a[1]", "r"), spelled("a[1, ]", "r"));
}

TEST(MoreLanguages, MarkersInCommentsSwitchCodeOff) {
    for (const auto& [language, comment] : std::initializer_list<std::pair<const char*, std::string>>{
             {"objc", "//"}, {"zig", "//"}, {"r", "#"}, {"hcl", "#"}, {"groovy", "//"}, {"dart", "//"}}) {
        std::string text;
        for (const char* rest : {" clonewheel:off\na = 1\n", " clonewheel:on\nb = 2\n"})
            text.append(comment).append(rest);
        EXPECT_EQ(tokens_of(text, language).size(), 4) << language;
    }
}

}  // namespace
}  // namespace clonewheel::parsers
