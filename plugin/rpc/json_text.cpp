#include "plugin/rpc/json_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <nlohmann/json.hpp>
#include <string_view>

#include "base/text.hpp"
#include "plugin/rpc/errors.hpp"
#include "plugin/rpc/thresholds.hpp"

namespace clonewheel::rpc {
namespace {

constexpr std::string_view kReplacementEscape = "\\ufffd";
constexpr unsigned kHighSurrogates = 0xD800;
constexpr unsigned kLowSurrogates = 0xDC00;

/// Whether the text starts with the escape of one of the 1,024 surrogates from `first` on.
bool starts_with_surrogate(std::string_view text, unsigned first) {
    if (text.size() < kReplacementEscape.size() || !text.starts_with("\\u")) return false;
    unsigned unit = 0;
    std::from_chars(text.data() + 2, text.data() + kReplacementEscape.size(), unit, 16);
    return (unit & ~0x3FFU) == first;
}

/// Makes the character or escape at `at`, within a string, valid Unicode. Returns its length in bytes.
std::size_t repair_character(std::string& text, std::size_t at) {
    const std::string_view rest = std::string_view(text).substr(at);
    if (rest[0] != '\\') {
        const std::size_t length = utf8_length(rest);
        if (length == 0) text[at] = '?';
        return std::max<std::size_t>(length, 1);
    }
    constexpr std::size_t kEscape = kReplacementEscape.size();
    const bool is_high = starts_with_surrogate(rest, kHighSurrogates);
    if (is_high && starts_with_surrogate(rest.substr(kEscape), kLowSurrogates)) return 2 * kEscape;
    if (is_high || starts_with_surrogate(rest, kLowSurrogates)) kReplacementEscape.copy(&text[at], kEscape);
    return 2;
}

void repair_and_check_limits(std::string& text) {
    std::size_t depth = 0;
    std::size_t values = 0;
    for (std::size_t at = 0; at < text.size(); ++at) {
        const char byte = text[at];
        if (byte == '"') {
            for (++at; at < text.size() && text[at] != '"';) at += repair_character(text, at);
        }
        const bool opens = byte == '[' || byte == '{';
        if ((byte == ']' || byte == '}') && depth > 0) --depth;
        if (opens && ++depth > kMostNesting) {
            throw RequestError(ErrorCode::InvalidRequest,
                               fmt::format("the message is nested more than {} deep", kMostNesting));
        }
        if ((opens || byte == ',') && ++values > kMostValues) {
            throw RequestError(ErrorCode::InvalidRequest,
                               fmt::format("the message has more than {} values", kMostValues));
        }
    }
}

}  // namespace

Json parse_json(std::string text) {
    repair_and_check_limits(text);
    Json value = Json::parse(text, nullptr, /*allow_exceptions=*/false);
    if (value.is_discarded()) throw RequestError(ErrorCode::ParseError, "the message is not valid JSON");
    return value;
}

std::string json_text(const Json& value) {
    return value.dump(-1, ' ', /*ensure_ascii=*/false, Json::error_handler_t::replace);
}

}  // namespace clonewheel::rpc
