#include "plugin/reports/output/json_writer.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace clonewheel::reports {
namespace {

bool is_plain(char byte) {
    return byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\' && byte != '<';
}

/// Writes the character that `bytes` starts with, and returns its length.
std::size_t put_special(Output& out, std::string_view bytes) {
    const std::size_t length = utf8_length(bytes);
    const auto lead = static_cast<unsigned char>(bytes[0]);
    if (length == 0) {
        out.print("\\\\x{:02x}", lead);
        return 1;
    }
    const std::string_view sequence = bytes.substr(0, length);
    if (lead == '"' || lead == '\\') {
        out.print("\\{}", sequence);
    } else if (lead == '\n' || lead == '\t') {
        out.put(lead == '\n' ? "\\n" : "\\t");
    } else if (length == 1 || acts_on_terminals(code_point(sequence))) {
        out.print("\\u{:04x}", static_cast<std::uint32_t>(code_point(sequence)));
    } else {
        out.put(sequence);
    }
    return length;
}

}  // namespace

JsonWriter& JsonWriter::key(std::string_view name) {
    string(name);
    out_.put(line_depth_ > 0 ? ": " : ":");
    after_ = After::Key;
    return *this;
}

void JsonWriter::string(std::string_view bytes) {
    start_value();
    out_.put("\"");
    while (!bytes.empty()) {
        const auto plain =
            static_cast<std::size_t>(std::ranges::find_if_not(bytes, is_plain) - bytes.begin());
        out_.put(bytes.substr(0, plain));
        bytes.remove_prefix(plain);
        if (!bytes.empty()) bytes.remove_prefix(put_special(out_, bytes));
    }
    out_.put("\"");
}

void JsonWriter::boolean(bool value) {
    start_value();
    out_.put(value ? "true" : "false");
}

void JsonWriter::integer(std::int64_t value) {
    start_value();
    const fmt::format_int digits(value);
    out_.put({digits.data(), digits.size()});
}

void JsonWriter::decimal(double value, int places) {
    start_value();
    out_.print("{:.{}f}", value, places);
}

void JsonWriter::start_value() {
    if (after_ == After::Value) out_.put(depth_ > line_depth_ && line_depth_ > 0 ? ", " : ",");
    if (after_ != After::Key && depth_ <= line_depth_) start_line();
    after_ = After::Value;
}

void JsonWriter::start_line() {
    out_.put("\n");
    for (unsigned level = 0; level < depth_; ++level) out_.put("  ");
}

void JsonWriter::open(std::string_view bracket) {
    start_value();
    out_.put(bracket);
    ++depth_;
    after_ = After::Opening;
}

void JsonWriter::close(std::string_view bracket) {
    --depth_;
    if (after_ == After::Value && depth_ < line_depth_) start_line();
    out_.put(bracket);
    if (depth_ == 0) out_.put("\n");
    after_ = After::Value;
}

}  // namespace clonewheel::reports
