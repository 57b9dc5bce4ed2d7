// Any bytes decode to clean text, and an archive's patch leads from that text back to them.
#include "parsers/files/text/decode.hpp"

#include <array>

#include "index/archive/text/originals.hpp"
#include "index/archive/text/records.hpp"
#include "tests/fuzz/target.hpp"

void fuzz(std::string_view input) {
    using namespace clonewheel;
    constexpr std::array<std::string_view, 4> kEncodings{"", "SHIFT_JIS", "WINDOWS-1251", "UTF-16BE"};
    for (const std::string_view encoding : kEncodings) {
        const std::string text = files::decode(input, encoding);
        expect(archive::is_utf8(text), "the text is UTF-8");
        expect(text.find('\r') == std::string::npos, "lines end in LF");
        expect(!files::is_decoded(input) || text == input, "what needs no decoding stays as it is");

        const std::string patch = archive::make_patch(text, input);
        expect(patch.find(archive::kRecordEnd) == std::string::npos, "the patch is one record");
        expect(archive::apply_patch(text, patch, input.size()) == input, "the patch gives the bytes back");
    }
}
