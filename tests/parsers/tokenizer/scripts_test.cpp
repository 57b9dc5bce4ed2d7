// SQL and PowerShell are read without a grammar. These are the places where a lexer could lose its way.
#include <gtest/gtest.h>

#include "tests/parsers/tokenizer/support.hpp"

namespace clonewheel::parsers {
namespace {

TEST(Sql, StringsEndWhereTheirDialectEndsThem) {
    EXPECT_EQ(spelled(R"(print 'C:\' + a)", "sql"), "print § + %a");
    EXPECT_EQ(spelled(R"(print 'it\'s' + a)", "sql"), "print § + %a");
    EXPECT_EQ(spelled(R"(select `a`, 'say \'hi\', ok', b)", "sql"), "select %a , § , %b");
    EXPECT_EQ(spelled(R"(select E'\'', q'{it's}', $x$ ' $x$, a)", "sql"), "select § , § , § , %a");
}

TEST(Sql, AnOpenQuoteOrCommentInABodyEndsWithIt) {
    EXPECT_EQ(spelled("do $$ # it's Python $$; select a", "sql"), "do # %it § select %a");
    EXPECT_EQ(spelled("/* a/*b */ select a /* c */", "sql"), "select %a");
    EXPECT_EQ(spelled("select $a$ b, \"c", "sql"), "select %$a$ %b , \" %c");
}

TEST(Sql, StatementsNeedNoSemicolons) {
    EXPECT_EQ(with_units("set nocount on\nif @a = 1 print 1\ninsert b exec c\nupdate b set d = 1\nset @a = 2",
                         "sql"),
              "‹set %nocount on›\n‹if %@a = § print §›\n‹insert %b exec %c›\n‹update %b set %d = §›\n‹set "
              "%@a = §›");
    EXPECT_EQ(
        with_units("alter table a drop column if exists b, add c int references d on delete set null", "sql"),
        "‹alter table %a drop column if exists %b , add %c %int references %d on delete set §›");
}

TEST(Sql, TheRowsOfADumpAreATable) {
    const TokenStream code =
        tokens_of("INSERT INTO `a` VALUES " + repeated("(1,'b'),", 1000) + "(2,'c');", "sql");
    ASSERT_EQ(code.tables.size(), 1);
    EXPECT_EQ(code.tables[0].tokens, (TokenRange{4, code.size()}));
}

TEST(Sql, SoAreInsertsOfOneRowEach) {
    const std::string insert =
        "INSERT INTO a (" + repeated("b, ", 20) + "c) VALUES (" + repeated("1, ", 20) + "2);\n";
    const TokenStream code = tokens_of(repeated(insert, 10), "sql");
    ASSERT_EQ(code.tables.size(), 1);
    EXPECT_EQ(code.tables[0].tokens, (TokenRange{0, code.size()}));
}

TEST(Sql, OraclesTypesHaveFunctions) {
    EXPECT_EQ(with_units("member procedure a is begin b := $$plsql_unit; end;\n"
                         "final member procedure c is begin d := $$plsql_line; end;",
                         "sql"),
              "«member procedure %a is ‹begin ‹%b := $ %$plsql_unit› end›»\n"
              "«%final member procedure %c is ‹begin ‹%d := $ %$plsql_line› end›»");
}

TEST(PowerShell, AWordMeansWhatItsPlaceSays) {
    EXPECT_EQ(spelled("where a -eq 1; $a -eq 1", "powershell"), "%where § %.-eq § %$a -eq §");
    EXPECT_EQ(spelled("echo if, $a.b .c a#b # c", "powershell"), "%echo § , %$a . %.b § §");
    EXPECT_EQ(spelled("@{ end = 1 }.End; End-Job", "powershell"), "@ { %.end = § } . %.end %end-job");
}

TEST(PowerShell, ImportsAreLeftOut) {
    EXPECT_EQ(spelled(". ./a.ps1; Import-Module B\n@{ using = 1 }; . { c }", "powershell"),
              "@ { %.using = § } . { %c }");
}

TEST(PowerShell, StringsHoldCodeButNoUnits) {
    EXPECT_EQ(with_units(R"("a `$b "" $($c | % { "$_" }) $d.e")", "powershell"),
              "‹§ $( %$c | % { § $_ § } ) § %$d §›");
    EXPECT_EQ(spelled("@'\n' $a\n'@ + @\"\n\" $b\n\"@", "powershell"), "§ + § %$b §");
}

TEST(Scripts, MarkersSwitchCodeOff) {
    EXPECT_EQ(spelled("a -- clonewheel:off\nb /* clonewheel:on */ 'clonewheel:off' c", "sql"),
              "%a <separator> § %c");
    EXPECT_EQ(spelled("a # clonewheel:off\nb\n<# clonewheel:on #> c", "powershell"), "%a <separator> %c");
}

}  // namespace
}  // namespace clonewheel::parsers
