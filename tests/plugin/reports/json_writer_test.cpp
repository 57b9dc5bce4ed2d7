#include "plugin/reports/output/json_writer.hpp"

#include <gtest/gtest.h>

#include <array>

#include "base/error.hpp"

namespace clonewheel::reports {
namespace {

std::string json_of(unsigned line_depth, const std::function<void(JsonWriter&)>& write) {
    std::string text;
    const Sink sink = [&](std::string_view bytes) { text += bytes; };
    Output out(sink, {});
    JsonWriter json(out, line_depth);
    write(json);
    out.flush();
    return text;
}

std::string string_of(std::string_view bytes) {
    return json_of(0, [&](JsonWriter& json) { json.string(bytes); });
}

void write_sample(JsonWriter& json) {
    json.object([&] {
        json.key("empty").array([] {});
        json.key("list").array(std::array{1, -2}, [&](int number) { json.number(number); });
        json.key("rest").object([&] {
            json.key("yes").boolean(true);
            json.key("part").decimal(2.0 / 3, 2);
        });
    });
}

TEST(JsonWriter, BreaksLinesDownToADepth) {
    EXPECT_EQ(json_of(0, write_sample),
              "{\"empty\":[],\"list\":[1,-2],\"rest\":{\"yes\":true,\"part\":0.67}}\n");
    EXPECT_EQ(json_of(1, write_sample), R"({
  "empty": [],
  "list": [1, -2],
  "rest": {"yes": true, "part": 0.67}
}
)");
}

TEST(JsonWriter, EscapesWhatJsonTerminalsAndScriptElementsActOn) {
    EXPECT_EQ(string_of("a\"\\\n\t\x1b\x7f</"), R"("a\"\\\n\t\u001b\u007f\u003c/")");
    EXPECT_EQ(string_of({"\0", 1}), R"("\u0000")");
    EXPECT_EQ(string_of("é𝄞\xc2\x9b\xe2\x80\xa8"), R"("é𝄞\u009b\u2028")");
}

TEST(JsonWriter, SpellsOutBytesThatAreNotUtf8) {
    EXPECT_EQ(string_of("\xff \xed\xa0\x80 \xc3"), R"("\\xff \\xed\\xa0\\x80 \\xc3")");
}

TEST(Output, HandsOnALongReportInPiecesUntilItIsStopped) {
    std::stop_source stop;
    std::size_t received = 0;
    const Sink sink = [&](std::string_view bytes) {
        received += bytes.size();
        stop.request_stop();
    };
    Output out(sink, stop.get_token());
    const auto write_a_megabyte = [&] {
        for (int line = 0; line < 100'000; ++line) out.print("{:9}\n", line);
    };
    EXPECT_THROW(write_a_megabyte(), Cancelled);
    EXPECT_GT(received, 0U);
    EXPECT_LT(received, 100'000U);
}

}  // namespace
}  // namespace clonewheel::reports
