#include <gtest/gtest.h>
#include <pthread.h>

#include <functional>
#include <tuple>

#include "base/error.hpp"
#include "parsers/languages/description.hpp"
#include "parsers/tokenizer/runtime/parser.hpp"
#include "tests/parsers/tokenizer/support.hpp"

namespace clonewheel::parsers {
namespace {

void on_a_small_stack(std::function<void()> work) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 256 << 10);
    pthread_t thread{};
    const auto run = [](void* function) -> void* {
        EXPECT_NO_THROW((*static_cast<std::function<void()>*>(function))());
        return nullptr;
    };
    ASSERT_EQ(pthread_create(&thread, &attributes, run, &work), 0);
    pthread_join(thread, nullptr);
    pthread_attr_destroy(&attributes);
}

std::string failure_of(const std::string& text, std::string_view language) {
    try {
        std::ignore = tokens_of(text, language);
    } catch (const LimitExceeded& limit) {
        return limit.what();
    }
    return "none";
}

TEST(Limits, DeepNestingNeedsNoDeepStack) {
    constexpr std::size_t kDepth = 10'000;
    on_a_small_stack([] {
        const std::string brackets = "x = " + repeated("f(", kDepth) + "1" + repeated(")", kDepth);
        for (const char* language : {"c", "go", "java", "javascript", "lua", "python", "ruby", "rust"}) {
            EXPECT_EQ(tokens_of(brackets, language).size(), 3 * kDepth + 3) << language;
        }
        const std::string blocks = repeated("if (a) {", kDepth) + "b();" + repeated("}", kDepth);
        for (const char* language : {"c", "java", "javascript"}) {
            EXPECT_EQ(tokens_of(blocks, language).units.size(), kDepth + 1) << language;
        }
    });
}

TEST(Limits, ReadingAheadAgainAndAgainCountsAsWork) {
    EXPECT_EQ(failure_of(repeated("/* a ", 30'000), "java"), "past the parser's work limit");
    EXPECT_EQ(spelled("int a;", "java"), "%int %a ;");
}

TEST(Limits, AScannerCannotRecurseWithoutEnd) {
    EXPECT_NE(failure_of(repeated("(*", 1'000'000), "ocaml"), "none");
}

TEST(Limits, AnEndlessRecoveryEnds) {
    EXPECT_EQ(failure_of(repeated("/* ", 4000) + repeated("*/", 4000), "python"),
              "past the parser's work limit");
}

TEST(Limits, AScannerThatMissesTheEndOfTheTextIsStopped) {
    EXPECT_EQ(failure_of("class A\n@B", "kotlin"), "past the parser's work limit");
}

TEST(Limits, LeaveRoomForALongBlockOfCommentsInPython) {
    const std::string comments = repeated("    # " + std::string(60, 'x') + "\n", 2000);
    EXPECT_EQ(spelled("if a:\n    b\n" + comments + "    c\n", "python"), "if %a : <block> %b %c </block>");
}

TEST(Limits, AmbiguousNestingIsRefusedBeforeTheStackOverflows) {
    on_a_small_stack([] {
        const std::string text = "<?php " + repeated("$(", 20'000) + "a" + repeated(")", 20'000);
        EXPECT_EQ(failure_of(text, "php"), "past the parser's limit on ambiguous nesting");
    });
}

TEST(Limits, AScannerMayOverrunItsState) {
    std::string text;
    for (std::size_t depth = 0; depth < 700; ++depth) text += std::string(depth, ' ') + "if a:\n";
    EXPECT_GE(tokens_of(text + std::string(700, ' ') + "b = 'c'\n", "python").size(), 3 * 700);
}

TEST(Limits, AParseEndsWhenItsMemoryIsUsedUp) {
    const std::string text = repeated("a = [b, c]\n", 10'000);
    CwRuntime* runtime = cw_runtime_new();
    CwRequest request{.grammar = grammar_named("python"),
                      .text = text.data(),
                      .size = static_cast<std::uint32_t>(text.size()),
                      .max_steps = kBaseSteps,
                      .max_memory = 1 << 20,
                      .should_stop = [](const void*) { return false; }};
    EXPECT_EQ(cw_runtime_parse(runtime, &request).status, CwTooLarge);

    request.max_memory = kMaxTreeBytes;
    const CwResult first = cw_runtime_parse(runtime, &request);
    EXPECT_EQ(first.status, CwParsed);
    EXPECT_EQ(cw_runtime_parse(runtime, &request).steps, first.steps);
    cw_runtime_delete(runtime);
}

TEST(Limits, AParseStopsWhenAsked) {
    std::stop_source source;
    Parser parser;
    parser.start_file(100, source.get_token());
    source.request_stop();
    EXPECT_THROW(std::ignore = parser.parse(grammar_named("java"), "int a;"), Cancelled);
}

TEST(Markup, TagsThatAreNeverClosedLoseNoToken) {
    const TokenStream code = tokens_of(repeated("<font>\n", 5000) + "<script>f()</script><!-- a", "html");
    ASSERT_EQ(code.regions.size(), 2);
    EXPECT_EQ(code.regions[0].tokens.size(), 3 * 5000);
    EXPECT_EQ(code.regions[1].tokens.size(), 3);
}

}  // namespace
}  // namespace clonewheel::parsers
