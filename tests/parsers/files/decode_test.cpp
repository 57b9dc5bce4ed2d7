#include "parsers/files/text/decode.hpp"

#include <gtest/gtest.h>

#include <random>
#include <utility>
#include <vector>

#include "base/text.hpp"

namespace clonewheel::files {
namespace {

using namespace std::string_view_literals;

TEST(Decoding, EveryUnicodeFormGivesTheSameText) {
    for (const std::string_view bytes :
         {"ab \303\251\n"sv, "\357\273\277ab \303\251\r\n"sv, "ab \303\251\r\032"sv,
          "\377\376a\0b\0 \0\351\0\r\0\n\0"sv, "\376\377\0a\0b\0 \0\351\0\n"sv, "a\0b\0 \0\351\0\n\0"sv,
          "\0a\0b\0 \0\351\0\n"sv, "\377\376\0\0a\0\0\0b\0\0\0 \0\0\0\351\0\0\0\n\0\0\0"sv}) {
        EXPECT_EQ(decode(bytes), "ab é\n") << printable(bytes);
    }
}

TEST(Decoding, LineEndsMayBeMixed) {
    EXPECT_EQ(decode("a\r\nb\rc\n\r\nd\r"), "a\nb\nc\n\nd\n");
}

TEST(Decoding, DetectsCodePages) {
    const std::vector<std::pair<std::string_view, std::string_view>> cases{
        {"// caf\351\n", "// café\n"},
        {"s = \"Gr\366\337e \227 5 \200\";\n", "s = \"Größe — 5 €\";\n"},
        {"// \317\360\356\342\345\360\352\340 \342\365\356\344\355\373\365 \344\340\355\355\373\365 "
         "\357\345\360\345\344 \347\340\357\350\361\374\376\n",
         "// Проверка входных данных перед записью\n"},
        {"// "
         "\220\335\222\350\203t\203@"
         "\203C\203\213\202\360\223\307\202\335\215\236\202\361\202\305\225\\\216\246\202\267\202\351\\\n",
         "// 設定ファイルを読み込んで表示する\\\n"},
        {"// "
         "\266\301\310\241\305\344\326\303\316\304\274\376\262\242\307\322\274\354\262\351\306\344\326\320"
         "\265\304\304\332\310\335\n",
         "// 读取配置文件并且检查其中的内容\n"},
    };
    for (const auto& [bytes, text] : cases) EXPECT_EQ(decode(bytes), text);
}

TEST(Decoding, ValidUtf8WinsThenTheUserThenTheFile) {
    EXPECT_EQ(decode("é", "KOI8-R"), "é");
    EXPECT_EQ(decode("# coding: cp1251\n\351"), "# coding: cp1251\nй");
    EXPECT_EQ(decode("# coding: cp1251\n\351", "cp437"), "# coding: cp1251\nΘ");
    EXPECT_FALSE(is_encoding("no-such-encoding"));
}

TEST(Decoding, AStrayByteDoesNotSpoilTheRest) {
    EXPECT_EQ(decode("größer € \351"), "größer € é");
    EXPECT_EQ(decode("\377\376a\0\0\330b\0c"sv), "a\uFFFDb\uFFFD");
}

TEST(Decoding, AnyBytesGiveValidText) {
    const std::vector<std::string_view> parts{
        "a",        "\r",       "\n",           "\0"sv,         "\032",     "é",       "\351",
        "\377\376", "\376\377", "\357\273\277", "\355\240\200", "\360\237", "int x;\n"};
    std::mt19937 random(3);
    for (int round = 0; round < 2000; ++round) {
        std::string bytes;
        while (random() % 8 != 0) bytes += parts[random() % parts.size()];
        const std::string text = decode(bytes);
        ASSERT_EQ(is_decoded(bytes), text == bytes) << printable(bytes);
        ASSERT_EQ(text.find('\r'), text.npos);
        for (std::string_view rest = text; !rest.empty(); rest.remove_prefix(utf8_length(rest))) {
            ASSERT_GT(utf8_length(rest), 0) << printable(bytes);
        }
    }
}

}  // namespace
}  // namespace clonewheel::files
