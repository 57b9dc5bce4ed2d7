#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <set>

#include "base/files.hpp"
#include "parsers/tokenizer/lexemes/rules.hpp"
#include "tests/parsers/tokenizer/support.hpp"

namespace clonewheel::parsers {
namespace {

std::string name_of(const Language* language) {
    return language == nullptr ? "none" : language->name;
}

TEST(Languages, GoByNameAndExtensionInAnyLetterCase) {
    EXPECT_EQ(name_of(language_named("CSharp")), "csharp");
    EXPECT_EQ(name_of(language_named("c++")), "cpp");
    EXPECT_EQ(name_of(language_named("cobol")), "none");
    EXPECT_EQ(name_of(language_of_extension("JAVA")), "java");
    EXPECT_EQ(name_of(language_of_extension("tsx")), "typescript");
    EXPECT_EQ(name_of(language_of_extension("")), "none");
}

TEST(Languages, GoByShebang) {
    EXPECT_EQ(name_of(language_of_shebang("#!/bin/sh")), "bash");
    EXPECT_EQ(name_of(language_of_shebang("#! /usr/bin/python3.11 -u\r\n")), "python");
    EXPECT_EQ(name_of(language_of_shebang("#!/usr/bin/env -S -u HOME LANG=C node --trace")), "javascript");
    EXPECT_EQ(name_of(language_of_shebang("#!/usr/bin/env\nruby")), "none");
    EXPECT_EQ(name_of(language_of_shebang("#!/usr/bin/perl")), "none");
    EXPECT_EQ(name_of(language_of_shebang("#!")), "none");
    EXPECT_EQ(name_of(language_of_shebang("# bash")), "none");
}

TEST(Languages, ShareNoExtensionOrInterpreter) {
    for (const Language& language : languages()) {
        for (const auto& extension : language.extensions)
            EXPECT_EQ(language_of_extension(extension), &language);
        for (const auto& program : language.interpreters)
            EXPECT_EQ(language_of_shebang("#!" + program), &language);
    }
}

TEST(DataFiles, NameOnlyKindsThatAGrammarHas) {
    for (const Description& description : built_in_descriptions()) {
        const Rules rules(description, shared_vocabulary());
        if (rules.grammars.empty()) continue;
        for (const std::string_view kind : rules.grammars.front().unknown_kinds()) {
            const auto& unknown_to_the_other = rules.grammars.back().unknown_kinds();
            EXPECT_EQ(std::ranges::count(unknown_to_the_other, kind), 0)
                << description.name() << ": " << kind;
        }
    }
}

TEST(DataFiles, UseOnlyKeysThatTheManualExplains) {
    const std::string manual = read_file(CLONEWHEEL_SOURCE_DIR "/docs/languages.md");
    for (const Language& language : languages()) {
        const std::string text =
            read_file(CLONEWHEEL_SOURCE_DIR "/parsers/languages/" + language.name + ".lang");
        for (std::size_t at = 0; at < text.size(); at = std::min(text.find('\n', at), text.size()) + 1) {
            if (text[at] == '\n' || text[at] == '#') continue;
            const std::string key = text.substr(at, text.find(" = ", at) - at);
            EXPECT_NE(manual.find('`' + key + '`'), std::string::npos) << language.name << ": " << key;
        }
    }
}

TEST(Samples, CoverEveryLanguage) {
    std::set<const Language*> covered;
    for (const Sample& sample : samples()) covered.insert(sample.language);
    EXPECT_EQ(covered.size(), languages().size());
    EXPECT_GE(covered.size(), 16);
}

TEST(Samples, GiveTheTokensAndUnitsBesideThem) {
    for (const Sample& sample : samples()) {
        const std::string found = with_units(sample.text, sample.language->name) + "\n";
        const auto expected = std::filesystem::path(sample.path).replace_extension(".out");
        if (std::getenv("CLONEWHEEL_WRITE_SAMPLES") != nullptr) {
            AtomicFile file(expected);
            file.write(found);
            file.commit();
        }
        EXPECT_EQ(found, read_file(expected)) << sample.path;
    }
}

}  // namespace
}  // namespace clonewheel::parsers
