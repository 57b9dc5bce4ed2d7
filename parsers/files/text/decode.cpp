#include "parsers/files/text/decode.hpp"

#include <iconv.h>
#include <uchardet.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <map>
#include <memory>
#include <optional>

#include "base/text.hpp"
#include "parsers/files/text/lines.hpp"

namespace clonewheel::files {
namespace {

using namespace std::string_view_literals;

constexpr const char* kUtf8 = "UTF-8";
constexpr const char* kWestern = "WINDOWS-1252";
constexpr std::string_view kReplacement = "\xef\xbf\xbd";
constexpr char kDosEndOfFile = '\x1a';
constexpr std::size_t kSampleSize = std::size_t{1} << 16;
constexpr std::size_t kFewestBytesToDetect = 1024;

struct Mark {
    std::string_view bytes;
    const char* encoding;
};
constexpr std::array kMarks{Mark{"\xef\xbb\xbf", kUtf8}, Mark{"\xff\xfe\0\0"sv, "UTF-32LE"},
                            Mark{"\0\0\xfe\xff"sv, "UTF-32BE"}, Mark{"\xff\xfe", "UTF-16LE"},
                            Mark{"\xfe\xff", "UTF-16BE"}};

bool is_high(char byte) {
    return (byte & 0x80) != 0;
}

/// How many bytes at the start are valid UTF-8.
std::size_t valid_prefix(std::string_view bytes) {
    constexpr std::uint64_t kHighBits = 0x8080808080808080;
    std::size_t at = 0;
    while (at < bytes.size()) {
        std::uint64_t word = kHighBits;
        if (bytes.size() - at >= sizeof word) std::memcpy(&word, bytes.data() + at, sizeof word);
        const std::size_t length = (word & kHighBits) == 0 ? sizeof word : utf8_length(bytes.substr(at));
        if (length == 0) break;
        at += length;
    }
    return at;
}

/// iconv's name for an encoding, given that or Python's; empty if there is none.
std::string iconv_name(std::string_view name) {
    // Keyed by letters and digits alone. In iconv's own Shift_JIS, a backslash is a yen sign.
    static const std::map<std::string_view, std::string_view> special{
        {"shiftjis", "CP932"},      {"sjis", "CP932"},
        {"csshiftjis", "CP932"},    {"mskanji", "CP932"},
        {"ms932", "CP932"},         {"shiftjis2004", "CP932"},
        {"shiftjisx0213", "CP932"}, {"latin", "LATIN1"},
        {"macroman", "MACINTOSH"},  {"maclatin2", "MAC-CENTRALEUROPE"},
        {"maciceland", "MAC-IS"},   {"eucjis2004", "EUC-JISX0213"},
        {"ms936", "GBK"},           {"ms949", "CP949"},
        {"ms950", "CP950"},         {"ksc5601", "EUC-KR"},
        {"ptcp154", "PT154"},       {"kz1048", "RK1048"},
        {"utf8sig", "UTF-8"}};
    if (name.empty() || name.find('/') != name.npos) return {};
    std::string dashed = lower_case(name);
    std::ranges::replace(dashed, '_', '-');
    for (const std::string_view line_ends : {"-unix", "-dos", "-mac"}) {  // Emacs appends these
        if (dashed.ends_with(line_ends)) dashed.resize(dashed.size() - line_ends.size());
    }
    std::string bare = dashed.substr(dashed.starts_with("iso-latin") ? "iso-"sv.size() : 0);
    std::erase(bare, '-');
    const auto known = special.find(bare);
    for (const std::string& spelling :
         {known != special.end() ? std::string(known->second) : std::string(name), dashed, bare}) {
        iconv_t handle = ::iconv_open(kUtf8, spelling.c_str());
        if (reinterpret_cast<std::intptr_t>(handle) == -1) continue;
        ::iconv_close(handle);
        if (!spelling.empty()) return spelling;  // no name at all would mean the locale's encoding
    }
    return {};
}

class Converter {
public:
    explicit Converter(const std::string& from)
        : handle_(::iconv_open(kUtf8, from.c_str())),
          unit_(from.starts_with("UTF-16")   ? 2
                : from.starts_with("UTF-32") ? 4
                                             : 1) {}
    Converter(const Converter&) = delete;
    Converter& operator=(const Converter&) = delete;
    ~Converter() {
        if (is_open()) ::iconv_close(handle_);
    }

    [[nodiscard]] bool is_open() const { return reinterpret_cast<std::intptr_t>(handle_) != -1; }

    /// What has no meaning in the encoding becomes U+FFFD.
    [[nodiscard]] std::string convert(std::string_view bytes) {
        std::string text;
        std::array<char, 4096> buffer{};
        for (bool done = false; !done;) {
            done = bytes.empty();  // one call more, with no input, for what the converter holds back
            char* in = const_cast<char*>(bytes.data());
            char* out = buffer.data();
            std::size_t left = bytes.size();
            std::size_t room = buffer.size();
            const bool stuck =
                ::iconv(handle_, done ? nullptr : &in, &left, &out, &room) == SIZE_MAX && errno != E2BIG;
            text.append(buffer.data(), out);
            if (stuck) text += kReplacement;
            bytes.remove_prefix(bytes.size() - left + (stuck ? std::min(unit_, left) : 0));
        }
        return text;
    }

private:
    iconv_t handle_;
    std::size_t unit_;
};

/// Code is mostly ASCII, so in UTF-16 most units have one zero byte, always on the same side.
const char* unmarked_utf16(std::string_view bytes) {
    const std::string_view sample = bytes.substr(0, 1024);
    if (sample.find('\0') == sample.npos) return nullptr;
    std::array<std::size_t, 2> zeros{};
    for (std::size_t at = 0; at < sample.size(); ++at) zeros[at % 2] += sample[at] == '\0' ? 1 : 0;
    const auto [fewer, more] = std::minmax(zeros[0], zeros[1]);
    if (more < 2 || more * 4 < sample.size() || fewer * 16 > more) return nullptr;
    return zeros[1] > zeros[0] ? "UTF-16LE" : "UTF-16BE";
}

/// What a comment in the first two lines declares, as Python, Ruby, Emacs and Vim read it.
std::optional<std::string> declared_encoding(std::string_view bytes) {
    for (int number = 0; number < 2; ++number) {
        const std::string line = lower_case(take_line(bytes).substr(0, 200));
        const std::size_t key = std::min(line.find("coding:"), line.find("coding="));
        if (key == line.npos || line.find_first_of("#/-") > key) continue;
        const std::string_view rest = trimmed(std::string_view(line).substr(key + "coding:"sv.size()));
        std::string name(rest.substr(0, rest.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789-_")));
        if (!name.starts_with("utf") && is_encoding(name)) return name;
    }
    return std::nullopt;
}

/// UTF-8 into which a few bytes of something else have strayed.
bool is_mostly_utf8(std::string_view bytes) {
    std::size_t sequences = 0;
    std::size_t strays = 0;
    while (!bytes.empty()) {
        const std::size_t length = utf8_length(bytes);
        sequences += length > 1 ? 1 : 0;
        strays += length == 0 ? 1 : 0;
        bytes.remove_prefix(std::max<std::size_t>(length, 1));
    }
    return sequences > 2 * strays;
}

/// Too few letters beyond ASCII, and too far apart, for statistics to tell one code page from another.
bool has_a_few_accents(std::string_view sample) {
    const auto both_high = [](char one, char next) { return is_high(one) && is_high(next); };
    const auto high = std::ranges::count_if(sample, is_high);
    return high <= 2 && std::ranges::adjacent_find(sample, both_high) == sample.end();
}

std::string guess_code_page(std::string_view bytes) {
    std::string sample;  // the lines of plain code would only drown the evidence
    while (!bytes.empty() && sample.size() < kSampleSize) {
        const std::string_view line = take_line(bytes);
        if (std::ranges::any_of(line, is_high)) sample.append(line.substr(0, kSampleSize)).push_back('\n');
    }
    if (has_a_few_accents(sample)) return kWestern;
    const std::unique_ptr<uchardet, decltype(&uchardet_delete)> detector(uchardet_new(), uchardet_delete);
    // The detector rules out Asian encodings until it has seen many characters.
    for (std::size_t fed = 0; fed < kFewestBytesToDetect; fed += sample.size()) {
        uchardet_handle_data(detector.get(), sample.data(), sample.size());
    }
    uchardet_data_end(detector.get());
    const std::string guess = uchardet_get_charset(detector.get());
    if (guess == "SHIFT_JIS") return iconv_name(guess);
    return guess == "ISO-8859-1" || guess == kUtf8 || !is_encoding(guess) ? kWestern : guess;
}

/// Stray bytes are read as Western letters, which is what they nearly always are.
std::string repaired_utf8(std::string_view bytes) {
    std::string text;
    std::optional<Converter> western;
    while (true) {
        const std::size_t valid = valid_prefix(bytes);
        text += bytes.substr(0, valid);
        if (valid == bytes.size()) return text;
        if (!western) western.emplace(kWestern);
        text += western->is_open() ? western->convert(bytes.substr(valid, 1)) : kReplacement;
        bytes.remove_prefix(valid + 1);
    }
}

void end_lines_with_lf(std::string& text) {
    std::size_t size = std::min(text.find('\r'), text.size());
    for (std::size_t at = size; at < text.size(); ++at) {
        if (text[at] == '\r' && text[at + 1] == '\n') continue;
        text[size++] = text[at] == '\r' ? '\n' : text[at];
    }
    text.resize(size);
}

}  // namespace

bool is_encoding(std::string_view name) {
    return !iconv_name(name).empty();
}

std::string encoding_of(std::string_view bytes, std::string_view encoding) {
    for (const Mark& mark : kMarks) {
        if (bytes.starts_with(mark.bytes)) return mark.encoding;
    }
    if (const char* wide = unmarked_utf16(bytes)) return wide;
    if (valid_prefix(bytes) == bytes.size()) return kUtf8;
    if (is_encoding(encoding)) return iconv_name(encoding);
    if (auto declared = declared_encoding(bytes)) return iconv_name(*declared);
    return is_mostly_utf8(bytes) ? kUtf8 : guess_code_page(bytes);
}

bool is_decoded(std::string_view bytes) {
    return without_utf8_bom(bytes).size() == bytes.size() && !bytes.ends_with(kDosEndOfFile) &&
           bytes.find('\r') == bytes.npos && unmarked_utf16(bytes) == nullptr &&
           valid_prefix(bytes) == bytes.size();
}

std::string decode(std::string_view bytes, std::string_view encoding) {
    const std::string name = encoding_of(bytes, encoding);
    std::string converted;
    if (name != kUtf8) {
        // Where iconv lacks the encoding's module, the ASCII in the file is still worth having.
        if (Converter converter(name); converter.is_open()) bytes = converted = converter.convert(bytes);
    }
    while (without_utf8_bom(bytes).size() < bytes.size()) bytes = without_utf8_bom(bytes);
    while (bytes.ends_with(kDosEndOfFile)) bytes.remove_suffix(1);
    std::string text = repaired_utf8(bytes);
    end_lines_with_lf(text);
    return text;
}

}  // namespace clonewheel::files
